import { markdownLineEnding } from 'micromark-util-character';
import type { State, Tokenizer } from 'micromark-util-types';
import type { Feature } from '../../compile/markdown/features.ts';

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    bareLine: 'bareLine';
    bareLineSign: 'bareLineSign';
  }
}

/**
 * Hugo takes shortcodes out before it reads Markdown, so one may stand anywhere, raw HTML included. A mark stands in for
 * it meanwhile. A writer can type a mark too, so it holds nothing that a shortcode could not say.
 */
export interface Mark {
  /** `start` and `end` surround a body that the page has. `filled` is a start whose body was made from its arguments. */
  role: 'start' | 'filled' | 'end' | 'code' | 'text';
  /** The opening tag. */
  typed: string;
  isBlock: boolean;
  /** For `code`. */
  code: string;
}

const ROLES: Mark['role'][] = ['start', 'filled', 'end', 'code', 'text'];

// Characters for private use, which Markdown leaves alone. In a link's address it encodes them.
export const MARK_START = '\uE0F0';
export const MARK = /(?:\uE0F0|%EE%83%B0)([0-4][01][\da-f]*x[\da-f]*)(?:\uE0F1|%EE%83%B1)/g;
/** Starts a line that is not put into a paragraph. */
export const BARE_LINE = '\uE0F2';

export function markOf(role: Mark['role'], typed: string, isBlock = false, code = ''): string {
  return `${MARK_START}${ROLES.indexOf(role)}${Number(isBlock)}${toHex(typed)}x${toHex(code)}\uE0F1`;
}

/** Takes the first group of `MARK`. */
export function readMark(digits: string): Mark {
  const [typed = '', code = ''] = digits.slice(2).split('x').map(fromHex);
  return { role: ROLES[Number(digits[0])] ?? 'text', isBlock: digits[1] === '1', typed, code };
}

function toHex(text: string): string {
  return Array.from(new TextEncoder().encode(text), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

function fromHex(digits: string): string {
  return new TextDecoder().decode(Uint8Array.from(digits.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16)));
}

const tokenize: Tokenizer = (effects, ok, nok) => {
  const inside: State = (code) => {
    if (code !== null && !markdownLineEnding(code)) {
      effects.consume(code);
      return inside;
    }
    effects.exit('chunkText');
    effects.exit('bareLine');
    return ok(code);
  };
  const afterSign: State = (code) => {
    if (code !== MARK_START.charCodeAt(0)) return nok(code);
    effects.enter('chunkText', { contentType: 'text' });
    return inside(code);
  };
  return (code) => {
    effects.enter('bareLine');
    effects.enter('bareLineSign');
    effects.consume(code);
    effects.exit('bareLineSign');
    return afterSign;
  };
};

export const bareLines: Feature = {
  mayApply: (markdown) => markdown.includes(BARE_LINE),
  syntax: { flow: { [BARE_LINE.charCodeAt(0)]: { name: 'bareLine', tokenize } } },
  html: {
    enter: {
      bareLine() {
        this.lineEndingIfNeeded();
      },
    },
  },
};
