import { markdownLineEnding } from 'micromark-util-character';
import { normalizeIdentifier } from 'micromark-util-normalize-identifier';
import type { Construct, Extension, HtmlExtension, State, Tokenizer } from 'micromark-util-types';

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    wikiLink: 'wikiLink';
  }
}

/** Marks a wiki link in the HTML until `fillWikiLinks` sees what surrounds it. */
export const WIKI_TAG = 'edgefold-wiki';

const BANG = 33;
const PARENTHESIS = 40;
const OPEN = 91;
const CLOSE = 93;

/** `[[1]](url)` and `[[1]][name]` are ordinary links whose text is in brackets. */
const linkTail: Construct = {
  partial: true,
  tokenize: (effects, ok, nok) => (code) => {
    if (code !== OPEN) return code === PARENTHESIS ? ok(code) : nok(code);
    effects.enter('data');
    effects.consume(code);
    effects.exit('data');
    return (next) => (next === OPEN || next === '^'.charCodeAt(0) ? nok(next) : ok(next));
  },
};

/** Only a heading or a label may hold a code span. Any other backtick may start one that runs past the brackets. */
function mayBeCode(inner: string): boolean {
  return /^[^#|`]*`/.test(inner) || inner.replace(/`[^`]+`/g, '').includes('`');
}

const tokenize: Tokenizer = function (effects, ok, nok) {
  const expect =
    (wanted: number, next: State): State =>
    (code) => {
      if (code !== wanted) return nok(code);
      effects.consume(code);
      return next;
    };
  const inside: State = (code) => {
    if (code === null || code === OPEN || markdownLineEnding(code)) return nok(code);
    effects.consume(code);
    return code === CLOSE ? expect(CLOSE, after) : inside;
  };
  const after: State = (code) => {
    const inner = this.sliceSerialize(effects.exit('wikiLink')).replace(/^!?\[\[|\]\]$/g, '');
    if (mayBeCode(inner) || !/^\s*#?[^\s|#]/.test(inner) || this.parser.defined.includes(normalizeIdentifier(inner)))
      return nok(code);
    return effects.check(linkTail, nok, ok)(code);
  };
  const brackets = expect(OPEN, expect(OPEN, inside));

  return (code) => {
    effects.enter('wikiLink');
    return code === BANG ? expect(BANG, brackets)(code) : brackets(code);
  };
};

const wikiLink: Construct = { name: 'wikiLink', tokenize };

export const wikiSyntax: Extension = { text: { [OPEN]: wikiLink, [BANG]: wikiLink } };

export const wikiHtml: HtmlExtension = {
  exit: {
    wikiLink(token) {
      this.tag(`<${WIKI_TAG}>`);
      this.raw(this.encode(this.sliceSerialize(token)));
      this.tag(`</${WIKI_TAG}>`);
    },
  },
};
