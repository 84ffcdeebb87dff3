import type { Extension, HtmlExtension } from 'micromark-util-types';
import type { DialectName } from '../config/dialects.ts';
import type { JsonObject } from '../json/json.ts';
import type { Problem } from '../problems/problem.ts';

/**
 * What one file's bytes compile to. Releases store it as JSON, and it knows nothing of the file's path or of any other
 * file, so moving a page recompiles nothing.
 */
export interface Compiled {
  /** Front matter, or a JSON document's fields. */
  fields: JsonObject;
  /** For messages: the line of each field, and of each value in one, such as `a.0.b`, that has a line of its own. */
  lines: Record<string, number>;
  /** By the same keys, how numbers and the like were spelled, where their value does not show it: `007`, `1.10`. */
  typed?: Record<string, string>;
  /** Set for a JSON or YAML record, which is an entry only in a collection. */
  flat?: true;
  /** The plain text of the first paragraph, or of all before `<!--more-->`. */
  excerpt: string;
  body: Body;
  warnings: Problem[];
  /** The files whose text a dialect puts into the source. The body is empty until all of them have been read. */
  textIncludes?: TextInclude[];

  // The rest is added once the config and the plugins are known.
  /** The Markdown of its fields, by `markupKey`. */
  markup?: Record<string, Body>;
  /** The `markupKey` of the field that `body` was made from, if it was. */
  bodyKey?: string;
  /** The fields as the file has them. Set only if `defaults`, a dialect or a plugin has changed `fields`. */
  ownFields?: JsonObject;
}

export interface CompileOptions {
  /** Whether raw HTML is kept. It is by default. */
  html?: boolean;
  breaks?: boolean;
  typographer?: boolean;
  math?: boolean;
  /** Whether Mermaid fences become diagrams. They do by default. */
  mermaid?: boolean;
  dialects?: DialectName[];
  includeDirs?: string[];
  append?: string[];
  /** The config's `site`, which a dialect may print. */
  site?: JsonObject;
  /** The file's name ends in `.mdx`. */
  isMdx?: boolean;
  /** The files that an earlier compiling of this page asked for. */
  textIncludes?: TextInclude[];
  /** Whether comments such as `// [!code ++]` and `// highlight-next-line` mark lines of code, and vanish. */
  markComments?: boolean;
  extensions?: Extension[];
  htmlExtensions?: HtmlExtension[];
}

export interface Body {
  /** HTML, cut wherever something depends on other files. */
  parts: Part[];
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

export type Part = string | Slot | Insert | Include | Caption;

/** A code block that shows a file. Compiling leaves it empty, and the file's text is written in before it is linked. */
export interface Include {
  slot: 'include';
  /** The file's path, as typed. */
  name: string;
  /** A region's name, or lines such as `L3-5`. Empty for the whole file. */
  part: string;
  /** The text after the fence's backticks. */
  info: string;
  line?: number;
  /** The block's HTML. */
  fallback: string;
  included?: Included;
}

/** A file whose text is put into a page's source, before that is read as Markdown. */
export type TextInclude = Pick<Include, 'name' | 'part' | 'line' | 'included'>;

/** What a page shows of a file. */
export interface Included {
  /** Relative to the site folder. */
  file: string;
  part: string;
  text: string;
  isEncodingGuessed?: true;
  /** Set for a `TextInclude`, which may name a page, and whose failure is only a warning. */
  isText?: true;
  /** Why a `TextInclude` has no text. */
  failure?: Problem;
}

/** A code block's title, as HTML. It is a part of its own so that a translation's `sourceHash` can leave it out. */
interface Caption {
  slot: 'caption';
  fallback: string;
}

/** A part that depends on what a link resolves to. */
export type Slot = UrlSlot | ImageSlot | WikiSlot;

/** A part that is looked up at render time. A `fallback` is HTML to show when the look-up finds nothing. */
export type Insert =
  | { slot: 'snippet'; name: string; block: boolean; line?: number }
  /** All parts up to the matching `end` are its body. `link` is its `href` prop, if that needs resolving. */
  | { slot: 'component'; name: string; props: JsonObject; fallback: string; line?: number; link?: UrlSlot }
  | { slot: 'end'; fallback: string }
  /** A tag of the page that stands in its text. */
  | { slot: 'tag'; name: string; fallback: string }
  /** A UI string, such as a callout's default title. */
  | { slot: 'words'; key: string; fallback: string };

export function isSlot(part: Part): part is Slot {
  return typeof part !== 'string' && 'target' in part;
}

/** The slots among `parts`, with the links of components. */
export function slotsIn(parts: readonly Part[]): Slot[] {
  return parts.flatMap((part) => {
    if (isSlot(part)) return part;
    return typeof part !== 'string' && part.slot === 'component' && part.link ? part.link : [];
  });
}

/** Stands between the double quotes of an `href`, `src` or `poster` that has no scheme and no host. */
interface UrlSlot {
  slot: 'url';
  /** The attribute's value, with character references decoded and percent-encoding kept. */
  target: string;
}

/** Stands for a whole `<img>` whose `src` has no scheme and no host. */
interface ImageSlot {
  slot: 'image';
  target: string;
  /** Every attribute but `src`, decoded. */
  attributes: Record<string, string>;
  /** It was written as `![[cat.png]]`, and so is found by name. */
  isWiki?: true;
}

/** Stands for a whole `[[Page#heading|label]]`. */
interface WikiSlot {
  slot: 'wiki';
  /** `Page`, as typed. */
  target: string;
  /** The heading's anchor, with its `#`, or nothing. */
  fragment: string;
  /** Plain text. */
  label: string;
  /** Set for `![[…]]`. A sound, a video or a PDF is shown in place. So is a page, unless this is `file`. */
  embed?: 'file' | 'inline' | 'block';
  /** The size that an embed asks for, in pixels. */
  size?: { width?: string; height?: string };
}

/** In a collection, a JSON or YAML file is an entry even if it is not a document. */
export type PageFormat = 'markdown' | 'html' | 'json' | 'json-entry' | 'yaml-entry';
