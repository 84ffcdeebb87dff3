import { baseOf, parentOf, withoutExtension } from '../../../foundation/files/names.ts';
import { Html } from '../../../foundation/html/html.ts';
import { tokenizeHtml } from '../../../foundation/html/tokens.ts';
import { Drop, textOf } from '../../../foundation/liquid/engine.ts';
import type { PageRoute, PageSummary } from '../../../foundation/release/rows.ts';
import { sitePathOf } from '../../../foundation/urls/base-path.ts';
import type { RenderScope } from '../../site/render-scope.ts';
import { fieldOfPage } from '../drops/fields.ts';
import { type PageDrop, pageDrops } from '../drops/page.ts';
import { neighboursOf } from './jekyll-lists.ts';

export function jekyllPages(summaries: readonly PageSummary[], scope: RenderScope): JekyllPage[] {
  return pageDrops(summaries, scope).map((page) => new JekyllPage(page, scope));
}

/** Jekyll's URLs lack the base path, which its layouts add. */
export function jekyllUrl(url: string | undefined, { reader }: RenderScope): string | undefined {
  return url && (sitePathOf(url, reader.config) ?? url);
}

/** A page as Jekyll's layouts see it. Edgefold's properties are left out, since they would hide keys such as `toc`. */
export class JekyllPage extends Drop {
  readonly #page: PageDrop;
  readonly #scope: RenderScope;
  #url: string | undefined;

  constructor(page: PageDrop, scope: RenderScope) {
    super();
    this.#page = page;
    this.#scope = scope;
  }

  /** Layouts leave a page with no `title` out of their menus, and show no heading for it. */
  get title(): string | Promise<string | null> {
    const { title, date } = this.#page;
    if (date) return title;
    return this.#page
      .route()
      .then((route) => (!route || route.entry || route.fields.title !== undefined ? title : null));
  }

  get url(): string | undefined {
    this.#url ??= jekyllUrl(this.#page.url, this.#scope);
    return this.#url;
  }

  get date(): Date | null {
    return this.#page.date;
  }

  get content(): Promise<Html> {
    return this.#page.content;
  }

  get previous(): Promise<JekyllPage | null> {
    return this.#neighbour('previous');
  }

  get next(): Promise<JekyllPage | null> {
    return this.#neighbour('next');
  }

  override async liquidMethodMissing(key: string): Promise<unknown> {
    const route = await this.#page.route();
    if (!route) return undefined;
    if (key === 'tags' || key === 'categories') return termsOf(route, key);
    const field = await fieldOfPage(key, { route, scope: this.#scope, pageDrops });
    return field === undefined ? this.#derived(key, route) : field;
  }

  override toString(): string {
    return this.#page.title;
  }

  override async toJSON(): Promise<object> {
    return { ...(await this.#page.toJSON()), url: this.url };
  }

  #derived(key: string, route: PageRoute): unknown {
    const { url = '' } = this;
    if (key === 'excerpt') return this.#excerpt(route);
    if (key === 'path' || key === 'relative_path') return route.name;
    if (key === 'name') return baseOf(route.name);
    if (key === 'dir') return `${parentOf(url)}/`;
    if (key === 'slug') return withoutExtension(baseOf(route.name)).replace(/^\d{4}-\d\d?-\d\d?-/, '');
    const collection = route.entry?.collection ?? (route.card.date === undefined ? undefined : 'posts');
    if (key === 'collection') return collection;
    // Layouts tell a post from a page by its `id`.
    return key === 'id' && collection ? url.replace(/(?:\/|\.html)$/, '') : undefined;
  }

  /** The body up to the separator, or else its first paragraph. */
  async #excerpt({ fields }: PageRoute): Promise<Html> {
    const { markup } = await this.#page.content;
    const separator = fields.excerpt_separator ?? this.#scope.reader.config.site.excerpt_separator;
    // Cut between tokens, since a cut inside a tag would turn the text that follows the excerpt into attributes.
    const pieces = tokenizeHtml(markup).map(({ html }) => html);
    const cut = separator ? pieces.indexOf(textOf(separator)) : -1;
    if (cut !== -1) return new Html(pieces.slice(0, cut).join(''));
    const start = pieces.findIndex((html) => /^<p[\s>]/.test(html));
    return new Html(start === -1 ? '' : pieces.slice(start, pieces.indexOf('</p>', start) + 1).join(''));
  }

  async #neighbour(side: 'previous' | 'next'): Promise<JekyllPage | null> {
    const route = await this.#page.route();
    const summary = route && (await neighboursOf(route.card, route.entry?.collection, this.#scope))[side];
    return (summary && jekyllPages([summary], this.#scope)[0]) ?? null;
  }
}

/** Always a list, however the front matter spells it. */
function termsOf({ terms, fields }: PageRoute, key: 'tags' | 'categories'): unknown[] {
  const names = terms[key]?.map(({ name }) => name) ?? [];
  return names.length > 0 ? names : [fields[key] ?? fields[key === 'tags' ? 'tag' : 'category'] ?? []].flat();
}
