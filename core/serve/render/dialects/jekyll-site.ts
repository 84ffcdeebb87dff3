import { collectionNamed } from '../../../foundation/collections/collection.ts';
import { Drop } from '../../../foundation/liquid/runtime/drop.ts';
import { lists } from '../../../foundation/release/lists.ts';
import type { PageSummary } from '../../../foundation/release/rows.ts';
import { basePathOf } from '../../../foundation/urls/base-path.ts';
import { termSlug } from '../../../foundation/urls/slug.ts';
import { MAX_ITEMS, type RenderScope } from '../../site/render-scope.ts';
import { listedTerms } from '../../site/terms.ts';
import { ByName } from '../drops/by-name.ts';
import { DataDrop } from '../drops/data.ts';
import { summariesForReader } from '../drops/summaries.ts';
import { documentsOf, pagesOf, postsOf, relatedPostsOf } from './jekyll-lists.ts';
import { type JekyllPage, jekyllPages } from './jekyll-page.ts';

const LISTS: Record<string, (scope: RenderScope) => Promise<PageSummary[]>> = {
  posts: postsOf,
  related_posts: relatedPostsOf,
  pages: pagesOf,
  html_pages: pagesOf,
  documents: async (scope) =>
    (await Promise.all(labelsOf(scope).map((label) => documentsOf(label, scope)))).flat().slice(0, MAX_ITEMS),
};

const VALUES: Record<string, (scope: RenderScope) => unknown> = {
  baseurl: ({ reader }) => basePathOf(reader.config),
  basePath: ({ reader }) => basePathOf(reader.config),
  time: ({ reader }) => new Date(reader.moment.now),
  timezone: ({ reader }) => reader.config.site.timeZone,
  data: ({ reader }) => new DataDrop(reader),
  tags: (scope) => new Terms('tags', scope),
  categories: (scope) => new Terms('categories', scope),
  collections: (scope) =>
    labelsOf(scope).map((label) => ({ label, docs: new LazyPages(() => documentsOf(label, scope), scope) })),
};

/** Jekyll's `site`. The keys under `site` in the config come first, except where they describe a collection. */
export function jekyllSite(scope: RenderScope): Drop {
  const { config, origin } = scope.reader;
  return new ByName((key) => {
    if (key === 'url') return origin;
    const isCollection = key !== 'posts' && labelsOf(scope).includes(key);
    if (isCollection) return documentsOf(key, scope).then((entries) => jekyllPages(entries, scope));
    if (Object.hasOwn(config.site, key)) return config.site[key];
    if (Object.hasOwn(LISTS, key)) return LISTS[key]?.(scope).then((pages) => jekyllPages(pages, scope));
    return Object.hasOwn(VALUES, key) ? VALUES[key]?.(scope) : undefined;
  });
}

/** The names of the collections, without forms, whose entries are private. */
function labelsOf({ reader: { config } }: RenderScope): string[] {
  return Object.keys(config.collections)
    .filter((name) => collectionNamed(name, config)?.kind !== 'form')
    .sort();
}

/** A list that is read only if a template looks into it. */
class LazyPages extends Drop {
  readonly #read: () => Promise<JekyllPage[]>;
  #pages: Promise<JekyllPage[]> | undefined;

  constructor(read: () => Promise<PageSummary[]>, scope: RenderScope) {
    super();
    this.#read = async () => jekyllPages(await read(), scope);
  }

  override liquidValue(): Promise<JekyllPage[]> {
    this.#pages ??= this.#read();
    return this.#pages;
  }
}

/** `site.tags.NAME` is a term's posts, and a loop gives pairs of a name and its posts. */
class Terms extends Drop {
  readonly #field: string;
  readonly #scope: RenderScope;

  constructor(field: string, scope: RenderScope) {
    super();
    this.#field = field;
    this.#scope = scope;
  }

  override async liquidMethodMissing(name: string): Promise<JekyllPage[] | undefined> {
    const posts = await this.#postsOf(termSlug(name));
    return posts.length > 0 ? jekyllPages(posts, this.#scope) : undefined;
  }

  override async liquidValue(): Promise<[string, LazyPages][]> {
    const scope = this.#scope;
    const taxonomy = scope.reader.config.taxonomies.find(({ field }) => field === this.#field);
    const terms = taxonomy ? await listedTerms({ ...taxonomy, minCount: 1 }, scope.locale, scope.reader) : [];
    return terms.map(({ name, slug }) => [name, new LazyPages(() => this.#postsOf(slug), scope)]);
  }

  #postsOf(slug: string): Promise<PageSummary[]> {
    return summariesForReader((locale) => lists.term(locale, this.#field, slug), MAX_ITEMS, this.#scope);
  }
}
