import { collectionNamed } from '../../../foundation/collections/collection.ts';
import { join } from '../../../foundation/files/names.ts';
import { Html } from '../../../foundation/html/html.ts';
import { tokenizeHtml } from '../../../foundation/html/tokens.ts';
import { Drop, type Filter, textOf } from '../../../foundation/liquid/engine.ts';
import { numberOf } from '../../../foundation/liquid/runtime/values.ts';
import { urlOfPath } from '../../../foundation/urls/address.ts';
import { typedUrl } from '../../../foundation/urls/base-path.ts';
import { publicUrl } from '../../site/public-url.ts';
import type { SiteHost } from '../../site/render-scope.ts';
import { PageDrop } from '../drops/page.ts';
import { queryFilters } from '../filters/queries.ts';
import { feedLinks } from '../seo/seo-tag.ts';
import { jekyllQueries } from './jekyll-queries.ts';

/** The build puts these in the place of Jekyll's filters and tags, so their names take none from a site's plugins. */
export const jekyllFilters: Record<string, Filter<SiteHost>> = {
  ...jekyllQueries,
  jekyll_parameters: (_, __, parameters) => parameters,
  jekyll_feed_meta: ({ scope }) => new Html(feedLinks(scope).join('\n')),
  jekyll_strip_index: (_, url) => textOf(url).replace(/\/index\.html?$/, '/'),

  jekyll_relative_url: ({ scope }, url) =>
    url === undefined || url === null ? undefined : typedUrl(fromTop(url), scope.reader.config),

  jekyll_absolute_url: ({ scope }, url) =>
    url === undefined || url === null ? undefined : publicUrl(fromTop(url), scope.reader),

  /** Ruby divides whole numbers into a whole number. */
  jekyll_divided_by(_, dividend, divisor) {
    const quotient = numberOf(dividend) / numberOf(divisor);
    return [dividend, divisor].some((value) => textOf(value).includes('.')) ? quotient : Math.floor(quotient);
  },

  jekyll_smartify(_, input) {
    if (!(input instanceof Html)) return smartened(textOf(input));
    const tokens = tokenizeHtml(input.markup);
    return new Html(
      tokens.map(({ kind, context, html }) => (kind === 'text' && !context ? smartened(html) : html)).join(''),
    );
  },

  jekyll_link: (host, file) => urlOfFile(textOf(file), host),

  jekyll_post_url(host, name) {
    const { config } = host.scope.reader;
    const folder = collectionNamed('posts', config)?.path ?? 'posts';
    return urlOfFile(join(folder, textOf(name).replace(/^\//, '')), host);
  },
};

function fromTop(url: unknown): string {
  const text = textOf(url instanceof Drop && 'url' in url ? url.url : url);
  return /^(?:\/|[a-z][a-z\d+.-]*:)/i.test(text) ? text : `/${text}`;
}

/** A page's URL, or else the file's own path. If there is nothing at that path, `check` reports the link. */
async function urlOfFile(file: string, host: SiteHost): Promise<string | undefined> {
  const page = await queryFilters.page_at?.(host, file);
  return page instanceof PageDrop ? page.url : urlOfPath(fromTop(file), host.scope.reader.config);
}

function smartened(text: string): string {
  return text
    .replace(/&quot;|&#39;/g, (reference) => (reference === '&quot;' ? '"' : "'"))
    .replace(/---?|\.\.\./g, (marks) => ({ '---': '—', '--': '–' })[marks] ?? '…')
    .replace(/(?<=^|[\s([{—–])"/g, '“')
    .replace(/(?<=^|[\s([{—–“])'(?!\d\ds)/g, '‘')
    .replaceAll('"', '”')
    .replaceAll("'", '’');
}
