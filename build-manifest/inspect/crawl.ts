import { aliasedPath } from '../../core/build/link/aliases.ts';
import type { Config } from '../../core/foundation/config/config.ts';
import { decodeEntities, tokenizeHtml } from '../../core/foundation/html/tokens.ts';
import { looseAliasPathOf } from '../../core/foundation/release/detours.ts';
import { partsOfList } from '../../core/foundation/release/lists.ts';
import { type Root, tableOf } from '../../core/foundation/release/release.ts';
import { isFolder, type PageSummary } from '../../core/foundation/release/rows.ts';
import { Moment } from '../../core/foundation/schedule/schedule.ts';
import type { Nodes } from '../../core/foundation/tree/nodes.ts';
import { urlOf, urlOfPath } from '../../core/foundation/urls/address.ts';
import { originOf, sitePathOf } from '../../core/foundation/urls/base-path.ts';
import { localePath } from '../../core/foundation/urls/locale-path.ts';
import { LLMS_PATH, pageOfMarkdown } from '../../core/serve/site/markdown-copy.ts';

/** Stands for the site's address where it has none. Nothing is ever fetched from it. */
const NOWHERE = 'https://site.invalid';
const AT_ONCE = 4;

/** What a crawl needs to know of a response. */
export interface Fetched {
  type?: string;
  /** The body, if it is of a type that may hold links. */
  text?: string;
  location?: string;
}

/**
 * Asks once for every path that a release has, and for each that those link to. `visit` is told the path that led
 * there, if any.
 */
export async function crawl(
  root: Root,
  nodes: Nodes,
  visit: (path: string, from?: string) => Promise<Fetched>,
): Promise<void> {
  const queue = [...new Set(await knownPaths(root, nodes))].map((path): [string, string?] => [path]);
  const seen = new Set(queue.map(([path]) => path));
  const follow = async ([path, from]: [string, string?]) => {
    for (const link of linksIn(await visit(path, from))) {
      const target = ownUrl(link, path, root.config)?.pathname;
      if (target === undefined || seen.has(target)) continue;
      seen.add(target);
      queue.push([target, path]);
    }
  };
  for (let next = 0; next < queue.length; ) {
    const batch = queue.slice(next, next + AT_ONCE);
    next += batch.length;
    await Promise.all(batch.map(follow));
  }
}

/**
 * A link on the page at `from`, if it stays on the site. Only a full address can lead to the rest of the host. Any other
 * link that leaves the base path is a mistake, and is kept so that it is found.
 */
export function ownUrl(link: string, from: string, config: Config): URL | undefined {
  const origin = originOf(config) ?? NOWHERE;
  const url = URL.parse(link, origin + from);
  if (url?.origin !== origin) return undefined;
  return URL.canParse(link) && sitePathOf(url.pathname, config) === undefined ? undefined : url;
}

async function knownPaths(root: Root, nodes: Nodes): Promise<string[]> {
  const { config } = root;
  const { locales, feeds, taxonomies } = config;
  const moment = new Moment(Date.now());
  const claims = (await tableOf(root, 'claims', nodes).rows()).filter((row) => moment.sees(row.schedule));
  const listed = await tableOf(root, 'lists', nodes).rows();
  const folders = listed.filter(
    (row) => partsOfList(row.key)?.kind === 'node' && isFolder(row.value as PageSummary) && moment.sees(row.schedule),
  );
  const toUrl = (path: string) => urlOfPath(path, config);
  const outputs = [...feeds.map(({ path }) => path), '/search.json', LLMS_PATH];
  return [
    toUrl('/'),
    ...claims
      .flatMap(({ key, value }) => value.page?.url ?? aliasedPath(key) ?? (key.startsWith('/') ? key : []))
      .filter(Boolean)
      .map(toUrl),
    ...listed.flatMap((row) => (moment.sees(row.schedule) && looseAliasPathOf(row)) || []).map(toUrl),
    ...folders.map((row) => urlOf(row.value as PageSummary, config)),
    ...locales.supported.flatMap((locale) => [
      ...['', ...taxonomies.map(({ path }) => path)].map((path) => urlOf({ locale, path }, config)),
      ...outputs.map((path) => toUrl(localePath(path, locale, locales))),
    ]),
    ...['/sitemap.xml', '/robots.txt'].map(toUrl),
  ];
}

function linksIn({ type = '', text = '', location }: Fetched): string[] {
  if (location) return [location];
  const matches = (pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match.slice(1).find(Boolean) ?? '');
  if (type.startsWith('text/css')) return matches(/url\(\s*(?:"([^"]*)"|'([^']*)'|([^)\s]*))|@import\s*["']([^"']*)/g);
  if (type.startsWith('application/xml')) return matches(/<loc>([^<]*)<\/loc>/g).map(decodeEntities);
  if (!type.startsWith('text/html')) return [];
  // A page's Markdown has no links that the page lacks, and to ask for it would render the page again.
  const tokens = tokenizeHtml(text).filter(
    ({ name, attributes }) => name !== 'link' || pageOfMarkdown(attributes?.get('href') ?? '') === undefined,
  );
  return tokens.flatMap(({ attributes }) => [
    ...['href', 'src', 'poster'].flatMap((name) => attributes?.get(name) ?? []),
    ...(attributes?.get('srcset')?.match(/(?<=^|,\s)\s*\S*[^\s,]/g) ?? []),
  ]);
}
