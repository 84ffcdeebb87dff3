import type { DialectPage } from '../../compile/markdown/dialect.ts';

export interface Line {
  text: string;
  /** Its number in the page as it was written. */
  origin: number;
}

/** What a run of lines lies in: an HTML element with the attribute `markdown`, one without, or neither. */
export type Within = 'markdown-html' | 'raw-html' | 'markdown';

/** A line on which a block may start. */
export interface Opening {
  lines: readonly Line[];
  at: number;
  origin: number;
  /** The columns before `rest`, which are spaces and list markers. */
  indent: number;
  rest: string;
  page: DialectPage;
  /** Names that were looked for in the rest of `lines` in vain. */
  unclosed: Set<string>;
  translate(body: Line[], within?: Within): Line[];
}

export interface Translated {
  /** With no indent. */
  lines: Line[];
  /** The index of the first line after the block. */
  end: number;
  /** For a tab: whether it starts a set even if it follows another tab. */
  tab?: 'first' | 'next';
}

export type BlockReader = (opening: Opening) => Translated | undefined;

const FENCE = /^(?:`{3,}(?=[^`]*$)|~{3,})/;

export function isBlank(line: Line | undefined): boolean {
  return !line || !/\S/.test(line.text);
}

export function linesAt(origin: number, ...texts: string[]): Line[] {
  return texts.map((text) => ({ text, origin }));
}

/** In columns. A tab leads to the next multiple of four. */
export function widthOf(prefix: string): number {
  let width = 0;
  for (const character of prefix) width += character === '\t' ? 4 - (width % 4) : 1;
  return width;
}

export function indentOf(line: Line | undefined): number {
  return widthOf(/^[ \t]*/.exec(line?.text ?? '')?.[0] ?? '');
}

export function dedented({ text, origin }: Line, columns: number): Line {
  let width = 0;
  let at = 0;
  for (; width < columns && (text[at] === ' ' || text[at] === '\t'); at++)
    width += text[at] === '\t' ? 4 - (width % 4) : 1;
  return { text: ' '.repeat(Math.max(0, width - columns)) + text.slice(at), origin };
}

/** The lines below an opening that are indented further than it, without that indent. */
export function indentedBody({ lines, at, indent }: Opening): { body: Line[]; end: number } {
  let first = at + 1;
  while (first < lines.length && isBlank(lines[first])) first++;
  const columns = Math.max(indent + 1, Math.min(indentOf(lines[first]), indent + 4));
  let end = at + 1;
  for (let next = first; next < lines.length; next++) {
    if (isBlank(lines[next])) continue;
    if (indentOf(lines[next]) < columns) break;
    end = next + 1;
  }
  return { body: lines.slice(at + 1, end).map((line) => dedented(line, columns)), end };
}

/** The index after the fenced block that `rest` opens, or nothing if it opens none. A line left of `column` ends it too. */
export function fenceEnd(lines: readonly Line[], at: number, rest: string, column: number): number | undefined {
  const marker = FENCE.exec(rest)?.[0];
  if (!marker) return undefined;
  for (let next = at + 1; next < lines.length; next++) {
    const text = lines[next]?.text.trim() ?? '';
    const indent = indentOf(lines[next]);
    if (text && indent < column) return next;
    if (text.startsWith(marker) && /^(?:`+|~+)$/.test(text) && indent < Math.max(column, indentOf(lines[at])) + 4)
      return next + 1;
  }
  return lines.length;
}
