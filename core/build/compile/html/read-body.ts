import type { Capacity } from '../../../foundation/formats/capacity.ts';
import { isHeading } from '../../../foundation/html/plain-text.ts';
import { forEachRun, requireTokensFit } from '../../../foundation/html/runs.ts';
import type { HtmlToken } from '../../../foundation/html/tokens.ts';
import type { Body } from '../../../foundation/release/compiled.ts';
import { Excerpt } from './excerpt.ts';
import { Headings } from './headings.ts';
import { withOwnFragments } from './own-fragments.ts';
import { ReadingTime } from './reading-time.ts';
import { cutIntoParts } from './slots.ts';

export interface ReadBody {
  excerpt: string;
  body: Body;
}

export function readBody(html: string, capacity: Capacity): ReadBody {
  const reader = new BodyReader(capacity);
  forEachRun(html, capacity, (run, isLast) => reader.read(run, isLast));
  return reader.finish();
}

/** Makes a page's body from its tokens, a run at a time. */
export class BodyReader {
  /** The page so far. The tags of headings and tables can still be changed, and the rest may have been merged. */
  readonly tokens: HtmlToken[] = [];
  readonly #capacity: Capacity;
  readonly #headings = new Headings();
  readonly #excerpt = new Excerpt();
  readonly #readingTime = new ReadingTime();

  constructor(capacity: Capacity) {
    this.#capacity = capacity;
  }

  read(run: readonly HtmlToken[], isLast: boolean): void {
    // First, because it takes `{#id}` out of the text that the other steps read.
    this.#headings.read(run);
    this.#excerpt.read(run);
    this.#readingTime.read(run);
    for (const token of isLast ? run : merged(run)) this.tokens.push(token);
    requireTokensFit(this.tokens, this.#capacity);
  }

  finish(): ReadBody {
    const headings = this.#headings.anchor();
    const parts = withOwnFragments(cutIntoParts(this.tokens), this.#headings.targets);
    return {
      excerpt: this.#excerpt.text,
      body: { parts, headings, ...this.#readingTime.total },
    };
  }
}

/**
 * Merges tokens to save memory. Table tags and opening heading tags stay separate, because their output depends on the
 * rest of the page.
 */
function* merged(run: readonly HtmlToken[]): Generator<HtmlToken> {
  const standIn = (tokens: HtmlToken[]): HtmlToken => ({
    kind: 'other',
    name: '',
    html: '',
    output: cutIntoParts(tokens),
  });
  let start = 0;
  for (const [index, token] of run.entries()) {
    if (token.name !== 'table' && !(token.kind === 'open' && isHeading(token))) continue;
    yield standIn(run.slice(start, index));
    yield token;
    start = index + 1;
  }
  yield standIn(run.slice(start));
}
