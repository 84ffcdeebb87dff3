import type { Event, ParseContext } from 'micromark-util-types';
import type { Capacity } from '../../../foundation/formats/capacity.ts';
import { type Cut, findCut, indexAfter, tokenizeAfter } from './cuts.ts';
import { checkUndivided, requireBlockFits } from './guards.ts';
import { afterMarks } from './marks.ts';
import { tokenizePiece } from './piece.ts';

/** After a blank line, a line that is neither indented nor a list item ends every list, quote and table. */
const SECTION_END = /\n\n(?=\S)(?![-*+]\s|\d+[.)]\s)/g;

export interface Parsing {
  markdown: string;
  parser: ParseContext;
  capacity: Capacity;
  /** The types of the blocks that may be cut. */
  divisible: Set<string>;
}

/** A range of lines whose boundaries no block crosses, except that fenced code or raw HTML may run past the end. */
export interface MarkdownSection {
  line: number;
  start: number;
  end: number;
}

/** The block events of some lines. A block may open in one such stretch and close in a later one. */
export interface Blocks {
  events: Event[];
  /** The offset in the page after those lines. */
  end: number;
}

export function sectionEnd(markdown: string, from: number): number {
  SECTION_END.lastIndex = from;
  return SECTION_END.test(markdown) ? SECTION_END.lastIndex : markdown.length;
}

/** Tokenizes a section a piece at a time, and goes on past its end while fenced code or raw HTML does. */
export function* sectionBlocks(section: MarkdownSection, parsing: Parsing): Generator<Blocks> {
  const { markdown, parser, capacity, divisible } = parsing;
  let { line, start, end } = section;
  let previous: Cut | undefined;
  let marks = capacity.pieceMarks;
  // A piece must reach at least as far as the one before it, which showed that the cut between them is sound.
  let reached = start;
  for (;;) {
    const lastMark = Math.max(reached, afterMarks(markdown, start, end, marks));
    reached = markdown.indexOf('\n', lastMark - 1) + 1 || end;
    // One line can be of any length.
    requireBlockFits(markdown.slice(lastMark, reached), line, capacity);
    const text = markdown.slice(start, reached);
    const piece = previous ? tokenizeAfter(previous, text, start, parser) : tokenizePiece(text, line, start, parser);
    const from = previous ? indexAfter(previous, piece) : 0;
    if (from === -1) throw new Error(`The block at line ${line} changed when more of the page was read`);

    if (reached === end) {
      if (end === markdown.length || !piece.endsInRawBlock) {
        yield { events: piece.events.slice(from), end };
        return;
      }
      // Doubling keeps the total work linear.
      end = sectionEnd(markdown, 2 * end - section.start);
      continue;
    }
    const cut = findCut(piece, from, divisible, parser);
    if (!cut) {
      checkUndivided(text, line);
      requireBlockFits(text, line, capacity);
      marks = Math.min(2 * marks, capacity.blockMarks + capacity.pieceMarks);
      continue;
    }
    previous = cut;
    line = cut.token.start.line;
    start = reached - cut.rest.length;
    marks = capacity.pieceMarks;
    yield { events: piece.events.slice(from, cut.index), end: start };
  }
}
