import { isBlank, type Line, linesAt } from './lines.ts';

const LINK_DEFINITION = /^ *\[[^\]^][^\]]*\]: *\S+(?: +["'(].*)? *$/;
const LONE_TAG = /^ *<\/?(?:a|b|br|em|font|i|img|small|span|strong|sub|sup|u)(?:[\s/][^<>]*)?> *$/;
const LEADING_COMMENTS = /^( *(?:(?:[-*+:]|\d+\.) +)?)(?:<!--(?! *more\b)[^>]*--> *)+(?=[^<\s])/;
const DELIMITER_ROW = /^(?=[ \t|:-]*$)(?=.*\|).*-/;

/** Rewrites the lines of prose that Python-Markdown reads in another way than CommonMark does. */
export class ProseLines {
  readonly #allowsHtml: boolean;
  #isInTable = false;

  constructor(allowsHtml: boolean) {
    this.#allowsHtml = allowsHtml;
  }

  read(line: Line, above: Line | undefined, below: Line | undefined): Line[] {
    const { text, origin } = line;
    this.#isInTable = !isBlank(line) && (this.#isInTable || DELIMITER_ROW.test(below?.text ?? ''));
    // A bar in a code span does not end the cell.
    if (this.#isInTable)
      return linesAt(
        origin,
        text.replace(/`[^`]+`/g, (code) => code.replace(/(?<!\\)\|/g, '\\|')),
      );
    if (text.trim() === '[TOC]') return [];
    if (isBlank(above) && /^#{1,6}[\p{L}\u00a0\u3000]/u.test(text))
      return linesAt(origin, text.replace(/^(#+)\s*/, '$1 '));
    if (LINK_DEFINITION.test(text) && !isBlank(above) && !/^ *\[[^\]]*\]:/.test(above?.text ?? ''))
      return linesAt(origin, '', text);
    // A link in brackets that a paragraph wraps onto a line of its own is no block of math.
    if (!isBlank(above) && /^ *\\\[\[/.test(text) && /\]\(|\]\[/.test(text))
      return linesAt(origin, text.replace('\\[', '&#91;'));
    if (!this.#allowsHtml) return [line];
    // To CommonMark these start a block of raw HTML, which would leave the Markdown after them unread.
    if (LONE_TAG.test(text) && /^\s*[^<\s]/.test(below?.text ?? ''))
      return linesAt(origin, `${text.trimEnd()}<!-- inline -->`);
    return linesAt(origin, text.replace(LEADING_COMMENTS, '$1'));
  }
}
