/** Far above real use, and below the point where a render takes more than a few seconds or fills an isolate. */
export const LIMITS = {
  /** Characters in one template. */
  templateLength: 1_000_000,
  /** Tags, outputs and the runs of text between them in one template. */
  templateParts: 20_000,
  /** Tags inside tags, and levels of data that `json` writes. */
  nesting: 100,
  /** Partials inside partials. */
  partialDepth: 100,
  /** Steps in one render. They stand in for time, since the clock of a Worker stops while it computes. */
  steps: 10_000_000,
  /** Characters or list items that a filter may handle for one step. */
  sizePerStep: 64,
  /** Characters in the output, in one value, or in the items of one list that a template builds. */
  textLength: 20_000_000,
  /** Items in one range or list. */
  listLength: 1_000_000,
} as const;
