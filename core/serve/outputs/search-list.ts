import { bodyText } from '../../foundation/html/body-text.ts';
import type { Json } from '../../foundation/json/json.ts';
import { lists } from '../../foundation/release/lists.ts';
import { isoDate, titleOf } from '../../foundation/release/page-fields.ts';
import { redirectTargetOf } from '../../foundation/release/redirect-to.ts';
import { type PageRoute, routeKey } from '../../foundation/release/rows.ts';
import { type Address, urlOf } from '../../foundation/urls/address.ts';
import { SEARCH_PATH } from '../../foundation/urls/search-query.ts';
import { sectionsOf, sectionUrl } from '../search/sections.ts';
import type { ReleaseReader } from '../site/release-reader.ts';

export const SEARCH_JSON_PATH = '/search.json';

/** A browser loads the whole file before it can search. Larger sites have `/search/`. */
const MAX_PAGES = 2000;
const MAX_CHARACTERS = 4_000_000;
/**
 * The sitemap list holds all locales. Without this limit, a locale with few pages would cause a scan of the whole site.
 */
const MAX_SCANNED = 50_000;
const SCAN_BATCH_SIZE = 1000;
const READ_BATCH_SIZE = 50;

/** A locale's pages with the fields that `search.json` names, for a search library in the browser. */
export async function searchListJson(locale: string, reader: ReleaseReader): Promise<string> {
  const records: string[] = [];
  let characters = 0;
  for await (const addresses of batchesOf(locale, reader)) {
    for (const record of await Promise.all(addresses.map((address) => recordOf(address, reader)))) {
      if (record === undefined) continue;
      characters += record.length;
      if (records.length === MAX_PAGES || characters > MAX_CHARACTERS) return `[${records.join(',\n')}]`;
      records.push(record);
    }
  }
  return `[${records.join(',\n')}]`;
}

async function* batchesOf(locale: string, reader: ReleaseReader): AsyncIterable<Address[]> {
  // A folder and a page with a permalink can share an address, which is listed once.
  const seen = new Set<string>();
  for (let offset = 0; offset < MAX_SCANNED; offset += SCAN_BATCH_SIZE) {
    const entries = await reader.list(lists.sitemap(), SCAN_BATCH_SIZE, offset);
    const addresses: Address[] = [];
    for (const entry of entries) {
      if (entry.locale !== locale) continue;
      const key = routeKey(entry);
      if (!seen.has(key)) addresses.push(entry);
      seen.add(key);
    }
    for (let start = 0; start < addresses.length; start += READ_BATCH_SIZE)
      yield addresses.slice(start, start + READ_BATCH_SIZE);
    if (entries.length < SCAN_BATCH_SIZE) return;
  }
}

async function recordOf(address: Address, reader: ReleaseReader): Promise<string | undefined> {
  const { search } = reader.config;
  const route = await reader.route(address);
  if (route?.kind !== 'page' || route.fields.search === false || redirectTargetOf(route.fields)) return undefined;
  if (search.enabled && address.path === SEARCH_PATH) return undefined;
  const fields = await Promise.all(search.json.map(async (key) => [key, await fieldOf(key, route, reader)]));
  return JSON.stringify(Object.fromEntries(fields));
}

async function fieldOf(key: string, route: PageRoute, reader: ReleaseReader): Promise<Json | undefined> {
  const { card: summary, fields } = route;
  switch (key) {
    case 'title':
      return titleOf(summary, reader.config);
    case 'url':
      return urlOf(summary, reader.config);
    case 'date':
      return summary.date === undefined ? undefined : isoDate(summary.date);
    case 'locale':
      return summary.locale;
    case 'excerpt':
      return route.excerpt;
    case 'content': {
      const body = await reader.body(route.file);
      return body && bodyText(body.compiled.body);
    }
    default:
      if (Object.hasOwn(fields, key)) return fields[key];
      return key === 'sections' ? sectionRecords(route, reader) : undefined;
  }
}

async function sectionRecords({ file, card: summary }: PageRoute, reader: ReleaseReader): Promise<Json | undefined> {
  const body = (await reader.body(file))?.compiled.body;
  const url = urlOf(summary, reader.config);
  return (
    body &&
    sectionsOf(body).map(({ heading, text }) => ({
      title: heading?.title ?? null,
      url: heading ? sectionUrl(url, heading.id) : url,
      content: text,
    }))
  );
}
