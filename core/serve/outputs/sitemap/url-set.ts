import { element, emptyElement } from '../../../shared/html/markup.ts';
import { lists, sitemapPosition } from '../../../shared/release/lists.ts';
import { isoDate } from '../../../shared/release/page-fields.ts';
import { type Card, isFolder, type SitemapEntry } from '../../../shared/release/rows.ts';
import { type Address, canonicalPath, urlOf } from '../../../shared/urls/address.ts';
import { matchGlob } from '../../../shared/urls/glob.ts';
import { SEARCH_PATH } from '../../../shared/urls/search-query.ts';
import { alternatesOf } from '../../site/alternates.ts';
import type { Reading } from '../../site/release-reader.ts';
import { translationsOf } from '../../site/translations.ts';

/** The `url` elements of these entries, but for those that `exclude` matches. */
export async function urlElements(entries: SitemapEntry[], exclude: string[], reading: Reading): Promise<string[]> {
  const { config, origin } = reading;
  const isWanted = (address: Address) =>
    !(address.path === SEARCH_PATH && config.search.enabled) &&
    !exclude.some((glob) => matchGlob(glob, canonicalPath(address, config)));
  const byUrl = new Map<string, SitemapEntry>();
  for (const entry of entries.filter(isWanted)) {
    const url = urlOf(entry, config);
    // A page's permalink may be a folder's URL too, and only the page has a date.
    if (!byUrl.has(url) || entry.modified !== undefined) byUrl.set(url, entry);
  }

  const versionsOf = async (entry: SitemapEntry) => {
    const versions: Card[] = [];
    for (const card of (await translationsOf(entry, reading)).values()) {
      if (byUrl.has(urlOf(card, config)) || (isWanted(card) && (await isListed(card, reading)))) versions.push(card);
    }
    return versions;
  };
  // All at once, so that a shard which many entries need is read once, however small the cache of shards is.
  const translated = [...byUrl.values()].filter(({ handles }) => handles);
  const versions = new Map(
    await Promise.all(translated.map(async (entry) => [entry, await versionsOf(entry)] as const)),
  );

  return [...byUrl].map(([url, entry]) => {
    const links = alternatesOf(versions.get(entry) ?? [], config).map((each) =>
      emptyElement('xhtml:link', { rel: 'alternate', hreflang: each.hreflang, href: origin + each.url }),
    );
    const lastmod = entry.modified === undefined ? '' : element('lastmod', isoDate(entry.modified));
    return `<url>${element('loc', origin + url)}${lastmod}${links.join('')}</url>`;
  });
}

/** Whether a translation that this file lacks is in another part, or has asked to be left out. */
async function isListed(card: Card, reading: Reading): Promise<boolean> {
  return isFolder(card) || (await reading.member(lists.sitemap(), sitemapPosition(card.node, card))) !== undefined;
}
