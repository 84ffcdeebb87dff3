import { EdgefoldError } from '../problems/problem.ts';

/**
 * How much of a page the compiler works on at a time, and how much it may hold. These numbers never change what a page
 * compiles to, only whether the page is refused. `core/build/compile/markdown/marks.ts` defines a mark.
 */
export interface Capacity {
  /** Marks of Markdown that are tokenized at a time. */
  pieceMarks: number;
  /** HTML tokens that are worked on at a time. */
  runTokens: number;
  /** Marks in a block that cannot be divided, such as a paragraph. */
  blockMarks: number;
  /** HTML tokens that must be held together, such as those of one quote or component. */
  heldTokens: number;
  /** Characters of HTML that one page may give. */
  htmlLength: number;
  /** Line breaks, commas, colons and the like in front matter, a record or a data file. */
  dataSeparators: number;
}

export const BUILD_CAPACITY: Capacity = {
  pieceMarks: 5_000,
  runTokens: 5_000,
  blockMarks: Infinity,
  heldTokens: Infinity,
  htmlLength: Infinity,
  dataSeparators: Infinity,
};

/** SiteState has 128 MB, of which its code and caches take about 30. `bench/memory.ts` measures what these allow. */
export const WORKER_CAPACITY: Capacity = {
  ...BUILD_CAPACITY,
  blockMarks: 20_000,
  heldTokens: 100_000,
  htmlLength: 4_000_000,
  dataSeparators: 250_000,
};

export const OVER_CAPACITY = 'TOO_LARGE_TO_SAVE';

/** `what` says what is too large, as a sentence with no full stop. */
export function overCapacity(what: string, line?: number): EdgefoldError {
  return new EdgefoldError({
    code: OVER_CAPACITY,
    message: `${what}, which is more than the live site has memory for.`,
    remedy: 'Add it to the files, and publish.',
    line,
  });
}
