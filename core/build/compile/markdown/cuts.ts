import type { Event, ParseContext, Token } from 'micromark-util-types';
import { type Piece, tokenizePiece } from './piece.ts';

/** A position where the tokenizer can restart and still produce the same events as if it had continued. */
export interface Cut {
  /** The first token after the cut, which is also the first on its line. */
  token: Token;
  /** The index of that token's event in the piece. */
  index: number;
  /** The piece's text from that line on. */
  rest: string;
  /** Lines to put before `rest`, which reopen the list items, table or code block that the cut is in. */
  lead: string[];
}

/** The blocks that can be cut, each with the number of its first lines that are needed to reopen it. */
export const DIVISIBLE: ReadonlyMap<string, number> = new Map([
  ['blockQuote', 0],
  ['listOrdered', 0],
  ['listUnordered', 0],
  ['content', 0],
  ['tableBody', 0],
  ['table', 2],
  ['codeFenced', 1],
  ['codeIndented', 1],
  ['htmlFlow', 1],
]);

const SPACING = new Set(['lineEnding', 'lineEndingBlank', 'linePrefix', 'listItemIndent', 'blockQuotePrefix']);
/** Each try tokenizes the rest of the piece again. */
const MAX_TRIES = 8;

interface OpenBlock {
  token: Token;
  /** For a list, the marker of the item that is open. */
  item?: Token;
}

interface Candidate {
  token: Token;
  index: number;
  within: OpenBlock[];
}

/**
 * Finds the last cut after the event at `from` that is inside only `divisible` blocks. The meaning of a line can depend
 * on earlier lines in many ways, and plugins add more, so each candidate is verified by tokenizing from it.
 */
export function findCut(piece: Piece, from: number, divisible: Set<string>, parser: ParseContext): Cut | undefined {
  const lines = piece.text.split('\n');
  // Not at the last block, which the next line may yet turn into a heading or a table.
  const candidates = candidatesIn(piece, from, divisible).slice(-MAX_TRIES - 1, -1);
  for (const { token, index, within } of candidates.reverse()) {
    const rest = lines.slice(token.start.line - piece.firstLine).join('\n');
    // micromark drops a byte-order mark from the start of what it is given.
    if (rest.startsWith('\uFEFF')) continue;
    const cut = { token, index, rest, lead: leadFor(within, (line) => lines[line - piece.firstLine] ?? '') };
    const trial = tokenizeAfter(cut, rest, 0, parser);
    const start = indexAfter(cut, trial);
    if (start !== -1 && outline(trial.events.slice(start)) === outline(piece.events.slice(index))) return cut;
  }
  return undefined;
}

/** Tokenizes `text`, which starts at the cut's line and at `offset` in the page. */
export function tokenizeAfter({ token, lead }: Cut, text: string, offset: number, parser: ParseContext): Piece {
  const above = lead.map((line) => `${line}\n`).join('');
  return tokenizePiece(above + text, token.start.line - lead.length, offset - above.length, parser);
}

/** Where the events of the lead end, in a piece that `tokenizeAfter` gave. */
export function indexAfter({ token }: Cut, { events }: Piece): number {
  const { line, column } = token.start;
  return events.findIndex(
    ([, { type, start }]) => type === token.type && start.line === line && start.column === column,
  );
}

function candidatesIn({ events, undecidedLine }: Piece, from: number, divisible: Set<string>): Candidate[] {
  const candidates: Candidate[] = [];
  const open: OpenBlock[] = [];
  let depthInUndivisible = 0;
  let lastLine = 0;
  for (const [index, [side, token]] of events.entries()) {
    if (side === 'exit') {
      if (depthInUndivisible > 0) depthInUndivisible--;
      else open.pop();
      continue;
    }
    if (token.start.line >= undecidedLine) break;
    if (depthInUndivisible === 0 && !SPACING.has(token.type)) {
      if (token.start.line > lastLine && index > from) candidates.push({ token, index, within: [...open] });
      lastLine = token.start.line;
      const list = token.type === 'listItemPrefix' ? open.pop() : undefined;
      if (list) open.push({ token: list.token, item: token });
    }
    if (depthInUndivisible === 0 && divisible.has(token.type)) open.push({ token });
    else depthInUndivisible++;
  }
  return candidates;
}

function leadFor(within: OpenBlock[], textOf: (line: number) => string): string[] {
  // Where several blocks open on one line, the text for the innermost opens them all.
  const lead = new Map<number, string>();
  for (const { token, item } of within) {
    // An empty heading stands for the item's text, since no later line can continue a heading.
    if (item) {
      const marker = textOf(item.start.line).slice(0, item.end.column - 1);
      lead.set(item.start.line, `${marker.replace(/\S$/, '$& ')}#`);
    }
    const end = token.start.line + (DIVISIBLE.get(token.type) ?? 0);
    for (let line = token.start.line; line < end; line++) lead.set(line, textOf(line));
  }
  return [...lead.values()];
}

function outline(events: Event[]): string {
  return events
    .map(([side, token]) => {
      const { line, column } = side === 'enter' ? token.start : token.end;
      return `${side} ${token.type} ${line}:${column}`;
    })
    .join();
}
