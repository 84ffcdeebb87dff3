import type { Category } from '../files/category.ts';
import type { Json, JsonObject } from '../json/json.ts';
import type { Problem } from '../problems/problem.ts';
import type { Schedule, Window } from '../schedule/schedule.ts';
import type { Address } from '../urls/address.ts';
import type { Compiled } from './compiled.ts';
import type { StoredText } from './stored-text.ts';
import type { TemplateFile } from './template-file.ts';

/** The values of each table of a release. They are the stored format: add to them, and never change a meaning. */
export interface Tables {
  /** By `routeKey`. */
  routes: PageRoute | AliasRoute;
  /** By source file. */
  pages: PageBody;
  /** By URL path. */
  files: FileRoute;
  /** By list and position; see `lists.ts`. */
  lists: unknown;
  /** By source file. */
  design: DesignFile;
  /** By the file's path in `_data`, with no extension. */
  data: Json;
  /** By source file. No visitor's request reads this table or those below it. */
  sources: SourceRow;
  /** By marked path. */
  claims: Claim;
  /** What links can name, and which pages name what; see `core/build/link/names.ts`. */
  names: unknown;
  /** By source file: the bytes of each text file, for editing. */
  texts: StoredText;
}

export type TableName = keyof Tables;

/** The little that lists and menus show of a page, so that most edits leave them untouched. */
export interface PageSummary extends Address {
  /** Empty on a home page that has no title. Such a page shows the site's title. */
  title: string;
  /** Its place in the content tree, the same for all translations: `blog/post`, or `blog` for that folder's index. */
  node: string;
  /** `folder` has no file of its own; `gallery` is such a folder with no pages in it. Absent on an ordinary page. */
  kind?: 'index' | 'folder' | 'gallery';
  date?: number;
  order?: number;
  /** The page's sort key under its collection's `defaultSort`, which takes precedence over `order`. */
  sort?: string;
  /** A shorter title, for navigation. */
  label?: string;
  /** Set where the locale's alphabet gives the title another sort key than `sortableText` alone would. */
  collated?: true;
  /** The extension of the page's file, unless that is `md`. */
  extension?: string;
}

/** A folder with no index file, described by the commonest kind of file in it. */
export interface FolderSummary extends PageSummary {
  extension: string;
  category: Category;
  /** It holds the site's style sheets or fonts, and so has no place in navigation. */
  styles?: true;
}

export interface Term {
  name: string;
  slug: string;
}

export interface TermSummary extends Term {
  count: number;
  /** The window in which all `count` pages are visible. Absent means always. */
  whole?: Window;
}

/** A member of a term's list, with all of its terms as `field/slug`, for scoring related pages. */
export interface TermMember extends PageSummary {
  terms: string[];
}

/** Pages that share a handle, directly or through others, are translations of each other. */
export interface Translatable extends Address {
  handles?: string[];
}

export interface TranslationSummary extends PageSummary {
  handles: string[];
}

export interface SitemapEntry extends Translatable {
  modified?: number;
  /** The page's `seo.canonical`, as typed. */
  canonical?: string;
}

export interface PageRoute {
  kind: 'page';
  /** The page's summary. The key is part of the stored format. */
  card: PageSummary;
  file: string;
  /** Relative to the content folder. */
  name: string;
  fields: JsonObject;
  excerpt: string;
  modified?: number;
  terms: Record<string, Term[]>;
  handles?: string[];
  /** Its collection, and the slug and ids by which it can be referred to; the slug first. */
  entry?: { collection: string; keys: string[] };
  /** Its cache tags, as the author would type them. */
  tags: string[];
}

interface AliasRoute {
  kind: 'alias';
  to: Address;
}

export interface PageBody {
  compiled: Compiled;
  /** By `linkKey`. A target that is not here is broken, or is not a file of the site. */
  links: Record<string, Link>;
}

export type Link = PageLink | { file: FileRoute };

export interface PageLink {
  page: Translatable;
  /** The link leads to exactly this page, and not to its translation in the reader's locale. */
  exact?: true;
  /** When the page is visible. Absent means always. */
  schedule?: Schedule;
}

export interface Blob {
  size: number;
  /** Objects of `PART_SIZE` bytes; the last may be shorter. */
  parts: string[];
  width?: number;
  height?: number;
  animated?: true;
}

export interface FileRoute extends Blob {
  path: string;
  hash: string;
  type: string;
  /** Relative to the content folder, for files that lie in it. */
  name?: string;
}

export type DesignFile = { name: string; theme: boolean } & (
  | ({ kind: 'template' } & TemplateFile)
  | { kind: 'style' | 'bundle'; asset: string }
  | { kind: 'strings'; strings: JsonObject }
);

export interface SourceRow {
  hash: string;
  page?: 'page' | 'index';
  /** Made by the build, and not a file of the site. */
  generated?: true;
  blob?: Blob;
  /** The templates that its front matter names. */
  templates?: { name: string; line?: number }[];
  uses?: Use[];
  hidings?: Hiding[];
  /** Set for an index that is a draft and says nothing of the pages under it. `children` names their list. */
  draftIndex?: { children: string; line: number };
  warnings?: Problem[];
}

/** A key from another site generator that hides a page or a file: always, or `from` or `until` an instant. */
export interface Hiding {
  key: string;
  line?: number;
  /** The index file that has the key, if the key is inherited from a folder. */
  section?: string;
  from?: number;
  until?: number;
}

/** Something outside a page that the page refers to. `field` is the path of the field that refers to it. */
export type Use = { name: string; line?: number; field?: string } & (
  | { kind: 'reference'; collection: string }
  | { kind: 'file'; maxSize?: number }
  | { kind: 'snippet' | 'component' | 'block' | 'alias' }
);

export interface Claim {
  file: string;
  /** The canonical path and cache tags, for pages. */
  page?: { url: string; tags: string[] };
  /** Where an alias leads. */
  to?: Address;
}

/** Under the limits on a static asset (25 MiB) and on a request body, so that a file of any size can be published. */
export const PART_SIZE = 16 * 1024 * 1024;

/** The path and the node of a site's own 404 page. Like an entry that is not a page, it has no URL. */
export const NOT_FOUND = ':404';

export function routeKey({ locale, path, fixed }: Address): string {
  return `${fixed ? '' : locale}\t${path}`;
}

export function isFolder(summary: PageSummary): boolean {
  return summary.kind === 'folder' || summary.kind === 'gallery';
}
