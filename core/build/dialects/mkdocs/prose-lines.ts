import { isBlank, type Line, linesAt } from './lines.ts';

const LINK_DEFINITION = /^ *\[[^\]^][^\]]*\]: *\S+(?: +["'(].*)? *$/;
const DELIMITER_ROW = /^(?=[ \t|:-]*$)(?=.*\|).*-/;

/** Rewrites the lines of prose that Python-Markdown reads in another way than CommonMark does. */
export class ProseLines {
  #isInTable = false;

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
    if (isBlank(above) && /^#{1,6}\p{L}/u.test(text)) return linesAt(origin, text.replace(/^#+/, '$& '));
    if (LINK_DEFINITION.test(text) && !isBlank(above) && !/^ *\[[^\]]*\]:/.test(above?.text ?? ''))
      return linesAt(origin, '', text);
    // CommonMark would leave the rest of the line unread.
    const [, indent, comments, rest] = /^( *)((?:<!--[^>]*--> *)+)([^<\s].*)/.exec(text) ?? [];
    return rest ? linesAt(origin, `${indent}${comments}`, `${indent}${rest}`) : [line];
  }
}
