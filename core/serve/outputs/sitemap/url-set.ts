import { element, emptyElement } from '../../../foundation/html/markup.ts';
import { lists, sitemapPosition } from '../../../foundation/release/lists.ts';
import { isoDate } from '../../../foundation/release/page-fields.ts';
import { isFolder, type PageSummary, type SitemapEntry } from '../../../foundation/release/rows.ts';
import { type Address, canonicalPath, urlOf, withoutTrailingSlash } from '../../../foundation/urls/address.ts';
import { matchGlob } from '../../../foundation/urls/glob.ts';
import { SEARCH_PATH } from '../../../foundation/urls/search-query.ts';
import { alternatesOf } from '../../site/alternates.ts';
import { publicUrl } from '../../site/public-url.ts';
import type { ReleaseReader } from '../../site/release-reader.ts';
import { translationsOf } from '../../site/translations.ts';

/** The `url` elements of these entries, but for those that `exclude` matches or whose canonical URL is another. */
export async function urlElements(
  entries: SitemapEntry[],
  exclude: string[],
  reader: ReleaseReader,
): Promise<string[]> {
  const { config, origin } = reader;
  const isWanted = (address: Address) =>
    !(address.path === SEARCH_PATH && config.search.enabled) &&
    !exclude.some((glob) => matchGlob(glob, canonicalPath(address, config)));
  const byUrl = new Map<string, SitemapEntry>();
  for (const entry of entries.filter(isWanted)) {
    const url = urlOf(entry, config);
    // A page's permalink may be a folder's URL too, and only the page has a date.
    if (!byUrl.has(url) || entry.modified !== undefined) byUrl.set(url, entry);
  }

  for (const entry of entries) if (!isOwnCanonical(entry, reader)) byUrl.delete(urlOf(entry, config));

  const versionsOf = async (entry: SitemapEntry) => {
    const versions: PageSummary[] = [];
    for (const summary of (await translationsOf(entry, reader)).values()) {
      if (byUrl.has(urlOf(summary, config)) || (isWanted(summary) && (await isListed(summary, reader))))
        versions.push(summary);
    }
    return versions;
  };
  // All at once, so that a shard which many entries need is read once, however small the cache of shards is.
  const translated = [...byUrl.values()].filter(({ handles }) => handles);
  const versions = new Map(
    await Promise.all(translated.map(async (entry) => [entry, await versionsOf(entry)] as const)),
  );

  // A folder is not among its own versions where an untranslated index page is shown in its place.
  const isShown = (entry: SitemapEntry) => versions.get(entry)?.some(({ locale }) => locale === entry.locale) ?? true;

  return [...byUrl]
    .filter(([, entry]) => isShown(entry))
    .map(([url, entry]) => {
      const links = alternatesOf(versions.get(entry) ?? [], config).map((each) =>
        emptyElement('xhtml:link', { rel: 'alternate', hreflang: each.hreflang, href: origin + each.url }),
      );
      const lastmod = entry.modified === undefined ? '' : element('lastmod', isoDate(entry.modified));
      return `<url>${element('loc', origin + url)}${lastmod}${links.join('')}</url>`;
    });
}

/** Whether a translation that is not in this part of the sitemap is in another part. If not, it has opted out. */
async function isListed(summary: PageSummary, reader: ReleaseReader): Promise<boolean> {
  if (isFolder(summary)) return true;
  const entry = await reader.member(lists.sitemap(), sitemapPosition(summary.node, summary));
  return entry !== undefined && isOwnCanonical(entry, reader);
}

function isOwnCanonical(entry: SitemapEntry, reader: ReleaseReader): boolean {
  if (entry.canonical === undefined) return true;
  const url = urlOf(entry, reader.config);
  const [canonical, own] = [entry.canonical, url].map((each) => withoutTrailingSlash(publicUrl(each, reader, url)));
  return canonical === own;
}
