import type { JsonObject } from '../json.ts';
import type { Problem } from '../problems/problem.ts';

/**
 * What one file's bytes compile to. Releases store it as JSON, and it knows nothing of the file's path or of any other
 * file, so moving a page recompiles nothing.
 */
export interface Compiled {
  /** Front matter, or a JSON document's fields. */
  fields: JsonObject;
  /** The line of each top-level field, for messages. */
  lines: Record<string, number>;
  /** The plain text of the first paragraph, or of all before `<!--more-->`. */
  excerpt: string;
  body: Body;
  warnings: Problem[];
}

export interface Body {
  /** HTML, cut wherever something depends on other files. */
  parts: (string | Slot)[];
  headings: Heading[];
  /** Words of prose; each Chinese or Japanese character counts as one. */
  words: number;
  /** Minutes to read, rounded up. */
  minutes: number;
}

export interface Heading {
  level: number;
  id: string;
  /** Plain text. */
  text: string;
}

export type Slot = UrlSlot | ImageSlot | WikiSlot;

/** Stands between the double quotes of an `href`, `src` or `poster` that has no scheme and no host. */
export interface UrlSlot {
  slot: 'url';
  /** The attribute's value, with character references decoded and percent-encoding kept. */
  target: string;
}

/** Stands for a whole `<img>` whose `src` has no scheme and no host. */
export interface ImageSlot {
  slot: 'image';
  target: string;
  /** Every attribute but `src`, decoded. */
  attributes: Record<string, string>;
}

/** Stands for a whole `[[Page#heading|label]]`. */
export interface WikiSlot {
  slot: 'wiki';
  /** `Page`, as typed. */
  target: string;
  /** The heading's anchor, with its `#`, or nothing. */
  fragment: string;
  /** Plain text. */
  label: string;
}

export type PageFormat = 'markdown' | 'html' | 'json';
