import type { TextEdit } from '../../compile/markdown/source-text.ts';
import type { Allowance } from './scope.ts';

const PREFIX = /^(?:[ \t>]|(?:[-*+]|\d{1,9}[.)])[ \t])*/;
/** A piece further along its line than this is taken to be in running text. */
const MAX_COLUMN = 400;

interface Span {
  start: number;
  end: number;
}

/** Collects a page's edits in order, and keeps new lines within the list item or quote that they are put in. */
export class Edits {
  readonly list: TextEdit[] = [];
  readonly #text: string;
  readonly #allowance: Allowance;

  constructor(text: string, allowance: Allowance) {
    this.#allowance = allowance;
    this.#text = text;
  }

  /** All text before this offset has been dealt with. */
  get end(): number {
    return this.list.at(-1)?.end ?? 0;
  }

  replace({ start, end }: Span, text: string): void {
    if (start >= this.end) this.list.push({ start, end, text });
  }

  /** What each further line needs before it, to stay in the same container as the piece at this offset. */
  indentAt(offset: number): string {
    return (PREFIX.exec(this.#before(offset))?.[0] ?? '').replace(/[^\s>]/g, ' ');
  }

  isInTableOrHeading(offset: number): boolean {
    return /^(?:\||#{1,6} )/.test(this.#before(offset).replace(PREFIX, ''));
  }

  isAlone({ start, end }: Span): boolean {
    return this.#startsLine(start) && this.#endsLine(end);
  }

  /** Puts `text` on lines of its own. An `indent` that is given replaces the one that was typed. */
  replaceWithLines(span: Span, text: string, given?: string): void {
    const indent = given ?? this.indentAt(span.start);
    const last = this.list.at(-1);
    const followsLines = last?.end === span.start && last.text.endsWith(`\n${indent}`);
    const startsLine = this.#startsLine(span.start);
    const typed = this.#before(span.start);
    const isMoved =
      given !== undefined && startsLine && /^[\s>]*$/.test(typed) && span.start - typed.length >= this.end;
    const before = isMoved ? indent : startsLine || followsLines ? '' : `\n${indent}`;
    const after = this.#endsLine(span.end) ? '' : `\n${indent}`;
    const start = span.start - (isMoved ? typed.length : 0);
    const lines = text.split('\n');
    this.#allowance.characters -= lines.length * indent.length;
    const indented = lines.join(this.#allowance.characters > 0 ? `\n${indent}` : '\n');
    this.replace({ start, end: span.end }, before + indented + after);
  }

  /** Makes one line of the lines up to `end`. */
  joinLines(start: number, end: number): void {
    const from = Math.max(start, this.end);
    for (const { 0: typed, index } of this.#text.slice(from, end).matchAll(/\n[ \t>]*/g))
      this.replace({ start: from + index, end: from + index + typed.length }, ' ');
  }

  #before(offset: number): string {
    const near = this.#text.slice(Math.max(0, offset - MAX_COLUMN), offset);
    const lineBreak = near.lastIndexOf('\n');
    return lineBreak === -1 && offset > MAX_COLUMN ? '…' : near.slice(lineBreak + 1);
  }

  #startsLine(offset: number): boolean {
    return this.#before(offset).replace(PREFIX, '') === '';
  }

  #endsLine(offset: number): boolean {
    return /^[ \t]*(?:\n|$)/.test(this.#text.slice(offset, offset + MAX_COLUMN));
  }
}
