import { factorySpace } from 'micromark-factory-space';
import { markdownLineEnding } from 'micromark-util-character';
import type { Construct, Handle, State, TokenType } from 'micromark-util-types';
import type { Feature } from '../../compile/markdown/features.ts';
import { type Colon, readAttributes } from './attributes.ts';

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    attributeList: 'attributeList';
    attributeLine: 'attributeLine';
  }
}

/** Holds a list's text in the HTML until its element is known. A list on a line of its own has the attribute `line`. */
export const LIST_TAG = 'edgefold-attributes';

const OPEN = 123;
const CLOSE = 125;

function list(type: TokenType, colon: Colon): Construct {
  return {
    name: type,
    tokenize(effects, ok, nok) {
      const lineEnd: State = (code) => (code === null || markdownLineEnding(code) ? ok(code) : nok(code));
      const after: State = (code) => {
        if (!readAttributes(this.sliceSerialize(effects.exit(type)), colon)) return nok(code);
        if (type === 'attributeList') return ok(code);
        return factorySpace(effects, (next) => (next === OPEN ? start(next) : lineEnd(next)), 'whitespace')(code);
      };
      const inside: State = (code) => {
        if (code === null || code === OPEN || markdownLineEnding(code)) return nok(code);
        effects.consume(code);
        return code === CLOSE ? after : inside;
      };
      const start: State = (code) => {
        effects.enter(type);
        effects.consume(code);
        return inside;
      };
      return start;
    },
  };
}

const write: Handle = function (token) {
  this.tag(`<${LIST_TAG}${token.type === 'attributeLine' ? ` line="${token.start.line}"` : ''}>`);
  this.raw(this.encode(this.sliceSerialize(token)));
  this.tag(`</${LIST_TAG}>`);
};

export function listSyntax(colon: Colon): Feature {
  const sign = { required: /\{:/, optional: /\{(?::| *[.#a-zA-Z])/, absent: /\{ *[.#a-zA-Z]/ }[colon];
  return {
    mayApply: (markdown) => sign.test(markdown),
    syntax: { text: { [OPEN]: list('attributeList', colon) }, flow: { [OPEN]: list('attributeLine', colon) } },
    html: { exit: { attributeList: write, attributeLine: write } },
  };
}
