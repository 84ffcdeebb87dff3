import { isBlank, type Line, linesAt, type Translated } from './lines.ts';

/** The translated lines so far. It joins tabs that follow each other into one set. */
export class Output {
  readonly lines: Line[] = [];
  /** The last set of tabs, while nothing but blank lines has followed it. `closing` is the index of its fence. */
  #tabs: { column: number; closing: number } | undefined;
  #needsBlankLine = false;

  add(lines: Line[]): void {
    for (const line of lines) {
      if (!isBlank(line)) this.#tabs = undefined;
      if (this.#needsBlankLine && !isBlank(line)) this.lines.push({ ...line, text: '' });
      this.#needsBlankLine = false;
      this.lines.push(line);
    }
  }

  /** `marker` is the list marker on the block's first line. A block that `standsApart` gets blank lines around it. */
  addBlock(block: Translated, column: number, marker: string | undefined, standsApart: boolean): void {
    const origin = block.lines[0]?.origin ?? 1;
    const joined = block.tab === 'next' && !marker && this.#tabs?.column === column ? this.#tabs : undefined;
    if (joined) this.lines.length = joined.closing;
    const opening = block.tab && !joined ? linesAt(origin, '::::tabs') : [];
    const closing = block.tab ? linesAt(origin, '::::') : [];
    const indent = ' '.repeat(column);
    this.#needsBlankLine = standsApart && !marker && !isBlank(this.lines.at(-1));
    this.add(
      [...opening, ...block.lines, ...closing].map(({ text, origin }, index) => ({
        text: (index === 0 ? (marker ?? indent) : text && indent) + text,
        origin,
      })),
    );
    this.#needsBlankLine = standsApart && !marker;
    this.#tabs = block.tab && { column, closing: this.lines.length - 1 };
  }
}
