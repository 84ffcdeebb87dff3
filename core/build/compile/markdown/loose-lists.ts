import type { Event, Token } from 'micromark-util-types';

interface OpenContainer {
  token: Token;
  isLoose: boolean;
  /** Its first items were written without paragraphs. */
  wasWrittenTight: boolean;
}

/**
 * One blank line between two items makes a whole list loose. micromark detects that only when it is given the whole
 * list. This class applies the same rule to a list that is written a piece at a time.
 */
export class LooseLists {
  /** A list proved loose after its start was written as tight, so the page must be written again. */
  wasWrong = false;
  /** The start positions of the lists that proved loose too late. */
  readonly #late: Set<string>;
  readonly #open: OpenContainer[] = [];
  #isAtMarker = false;

  constructor(earlierTry?: LooseLists) {
    this.#late = earlierTry ? earlierTry.#late : new Set();
  }

  /** Reads the next events, and marks the lists that they leave open. */
  mark(events: readonly Event[]): void {
    for (const [side, token] of events) {
      if (token._container && side === 'enter') this.#open.push({ token, isLoose: false, wasWrittenTight: false });
      else if (token._container) this.#open.pop();

      if (token.type === 'listItemPrefix') this.#isAtMarker = side === 'exit';
      else if (token.type !== 'linePrefix') {
        if (token.type === 'lineEndingBlank' && side === 'enter' && !this.#isAtMarker) this.#loosen();
        this.#isAtMarker = false;
      }
    }
    for (const list of this.#open.filter(isList)) {
      list.token._loose = list.isLoose || this.#late.has(startOf(list));
      list.wasWrittenTight ||= !list.token._loose;
    }
  }

  #loosen(): void {
    const innermost = this.#open.at(-1);
    if (!innermost) return;
    innermost.isLoose = true;
    if (!innermost.wasWrittenTight) return;
    this.#late.add(startOf(innermost));
    this.wasWrong = true;
  }
}

function isList({ token }: OpenContainer): boolean {
  return token.type === 'listOrdered' || token.type === 'listUnordered';
}

function startOf({ token: { start } }: OpenContainer): string {
  return `${start.line}:${start.column}`;
}
