import type { Extension, HtmlExtension } from 'micromark-util-types';
import type { Config } from '../config/config.ts';
import type { JsonObject } from '../json/json.ts';

type Awaitable<Value> = Value | Promise<Value>;

/**
 * What a site adds to Edgefold. The build takes plugins from `plugins` in edgefold.yaml, and the Worker from
 * `createWorker({ plugins })`. A module's default export is a plugin, or a function from its options to one.
 *
 * @example
 * export default { name: 'shout', filters: { shout: (text) => `${text}!` } } satisfies Plugin;
 */
export interface Plugin {
  name: string;

  beforeAll?(site: BuildContext): Awaitable<void>;
  addContent?(site: BuildContext): Awaitable<Iterable<AddedFile | AddedEntry>>;
  /** Returns fields to set on a page. It is called for every page in every build, so it may depend on anything. */
  metadata?(page: { file: string; fields: JsonObject }, site: BuildContext): Awaitable<JsonObject | undefined>;
  /** micromark's extensions. */
  markdown?: { extensions?: Extension[]; htmlExtensions?: HtmlExtension[] };
  /** Files to serve as they are, as if they lay in `public/`. */
  addFiles?(site: BuiltContext): Awaitable<Iterable<AddedFile>>;
  /** Called after a build with no errors. */
  afterAll?(site: BuiltContext & { release: string }): Awaitable<void>;

  /** Named arguments come last, as one object. A string that a filter or a tag gives is text, and is escaped. */
  filters?: Record<string, (this: RenderContext, input: unknown, ...args: unknown[]) => unknown>;
  /** Tags with no body, such as `{% badge label: 'New' %}`. */
  tags?: Record<string, (this: RenderContext, options: Record<string, unknown>) => unknown>;
  /** Returns variables for the page's templates. The page is cached, so every visitor gets the same values. */
  beforeRender?(page: RenderContext): Awaitable<Record<string, unknown> | undefined>;
  afterRender?(html: string, page: RenderContext): Awaitable<string | undefined>;

  /** For entries that are saved on the live site. A `before` hook refuses the save by throwing. */
  beforeCreate?(entry: SavedEntry): Awaitable<JsonObject | undefined>;
  /** Like `beforeCreate`, it may give fields to set in the file. */
  beforeUpdate?(entry: SavedEntry): Awaitable<JsonObject | undefined>;
  beforeDelete?(entry: SavedEntry): Awaitable<void>;
  afterCreate?(entry: SavedEntry): Awaitable<void>;
  afterUpdate?(entry: SavedEntry): Awaitable<void>;
  afterDelete?(entry: SavedEntry): Awaitable<void>;
}

export interface SavedEntry {
  file: string;
  collection?: string;
  fields: JsonObject;
  body?: string;
  /** The name of the key that saves it. */
  by: string;
}

export interface BuildContext {
  /** The site's folder, as an absolute path. */
  dir: string;
  config: Config;
}

export interface BuiltContext extends BuildContext {
  /** The pages that are visible now. */
  pages(): Promise<{ url: string; title: string; locale: string; file: string; fields: JsonObject }[]>;
}

export interface AddedFile {
  /** Such as `blog/hello.md`. */
  path: string;
  content: string | Uint8Array;
}

interface AddedEntry {
  collection: string;
  fields: JsonObject;
}

export interface RenderContext {
  url: string;
  locale: string;
  /** The page's front matter. */
  fields: Readonly<JsonObject>;
  /** A template literal that gives markup, and escapes what is put in it. */
  html(strings: TemplateStringsArray, ...values: unknown[]): unknown;
}
