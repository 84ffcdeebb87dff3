import { inlineEnd, isHeading } from '../../../foundation/html/plain-text.ts';
import type { HtmlToken } from '../../../foundation/html/tokens.ts';
import { HANGUL, hasCjk, SHARED_PUNCTUATION, UNSPACED, WIDE_PUNCTUATION } from './cjk.ts';

const LETTER = `[${UNSPACED}]`;
const SHARED = `[${SHARED_PUNCTUATION}]`;
const WIDE = `[${WIDE_PUNCTUATION}]`;
const NOT_KOREAN = `[^\\s${HANGUL}]`;
/** What stands before and after a line break that is no space. A break between a letter and a Latin word is one. */
const SIDES = [
  [`${LETTER}\\p{M}?`, `${LETTER}|${SHARED}`],
  [SHARED, LETTER],
  [WIDE, NOT_KOREAN],
  [NOT_KOREAN, WIDE],
];
const NO_SPACE = new RegExp(SIDES.map(([before, after]) => `\\n(?<=${before}\\n)(?=${after})`).join('|'), 'gu');
const KOREAN_LETTERS = new RegExp(`[${HANGUL}]`, 'gu');
const UNSPACED_LETTERS = new RegExp(LETTER, 'gu');
/** Elements that show something other than text. */
const OBJECTS = new Set(['br', 'img', 'input', 'math', 'svg', 'video', 'audio', 'iframe']);

/** Takes out the line breaks within Chinese and Japanese prose, each of which a browser would show as a space. */
export function joinCjkLines(tokens: readonly HtmlToken[]): void {
  tokens.forEach((token, index) => {
    // Raw HTML with attributes may be styled to keep its lines.
    const isProse = token.html === '<p>' || token.name === 'li' || token.name === 'dd' || isHeading(token);
    if (isProse && token.kind === 'open') joinLines(tokens.slice(index + 1, inlineEnd(tokens, index + 1)));
  });
}

function joinLines(inline: HtmlToken[]): void {
  const texts = inline.map((token, index) => textOf(token, inline[index - 1]));
  const text = texts.join('');
  if (!text.includes('\n') || !hasCjk(text)) return;
  // Korean has spaces between its words, even those that are written in Chinese characters.
  if ((text.match(KOREAN_LETTERS)?.length ?? 0) > (text.match(UNSPACED_LETTERS)?.length ?? 0)) return;
  const dropped = new Set([...text.matchAll(NO_SPACE)].map(({ index }) => index));
  let start = 0;
  inline.forEach((token, index) => {
    if (token.kind === 'text' && !token.context)
      token.html = token.html.replace(/\n/g, (lineBreak, at: number) => (dropped.has(start + at) ? '' : lineBreak));
    start += texts[index]?.length ?? 0;
  });
}

function textOf(token: HtmlToken, previous: HtmlToken | undefined): string {
  if (token.kind !== 'text') return OBJECTS.has(token.name) ? ' ' : '';
  return previous?.attributes?.has('data-footnote-ref') ? '' : token.html;
}
