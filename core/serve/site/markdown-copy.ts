import type { Config } from '../../foundation/config/config.ts';
import { isNoindex } from '../../foundation/release/page-fields.ts';
import { redirectTargetOf } from '../../foundation/release/redirect-to.ts';
import type { PageRoute } from '../../foundation/release/rows.ts';
import { type Address, canonicalPath, urlOfPath, withoutTrailingSlash } from '../../foundation/urls/address.ts';
import { matchGlob } from '../../foundation/urls/glob.ts';
import { SEARCH_PATH } from '../../foundation/urls/search-query.ts';
import { configuredRedirect } from './redirects.ts';

export const LLMS_PATH = '/llms.txt';
export const MARKDOWN_TYPE = 'text/markdown';

const NO = /^(false|no|off)$/i;

/**
 * Where a page's Markdown is. `/about.md` and `/about.html.md` are spellings of pages, and redirect. The usual path
 * lies under the page's own, so whatever guards a folder guards the Markdown of its index page too.
 */
export function markdownPathOf(pagePath: string): string {
  return /\.html?$/i.test(pagePath) ? `${pagePath}.txt` : `${withoutTrailingSlash(pagePath)}/index.html.md`;
}

/** The path of the page whose Markdown this would be, with no trailing slash. */
export function pageOfMarkdown(path: string): string | undefined {
  return /^.*(?=\/index\.html\.md$)|^.*\.html?(?=\.txt$)/is.exec(path)?.[0];
}

/** The URL of a page's Markdown, if it has any. A page that is kept from search or from crawlers has none. */
export function markdownUrl(route: PageRoute | undefined, config: Config): string | undefined {
  if (!route || !isOffered(route.card, config) || redirectTargetOf(route.fields)) return undefined;
  const { llms, search, sitemap } = route.fields;
  if ([llms, search, sitemap].some((value) => NO.test(String(value))) || isNoindex(route.fields)) return undefined;
  return urlOfPath(markdownPathOf(canonicalPath(route.card, config)), config);
}

/** Whether the config lets models be told of what is at an address. */
function isOffered(address: Address, config: Config): boolean {
  const { llms, sitemap, search } = config;
  if (!llms || (search.enabled && address.path === SEARCH_PATH)) return false;
  const path = canonicalPath(address, config);
  const excluded = [...llms.exclude, ...(sitemap ? sitemap.exclude : [])];
  return !excluded.some((glob) => matchGlob(glob, path)) && !configuredRedirect(path, config);
}
