import { collectionNamed } from '../../shared/collections/collection.ts';
import { byOrder, lists } from '../../shared/release/lists.ts';
import { type Card, type PageRoute, routeKey } from '../../shared/release/rows.ts';
import type { Reading } from './release-reader.ts';
import { translationsOf } from './translations.ts';

const MAX_SAME_KEY = 200;

/** The visible entry with this slug or id: in `locale` if it is there or has a translation there, else in the default. */
export async function findEntry(
  collection: string,
  key: string,
  locale: string,
  reading: Reading,
): Promise<Card | undefined> {
  const cards = await reading.list(lists.entry(collection, key), MAX_SAME_KEY);
  const best =
    [locale, reading.config.locales.default].map((each) => cards.find((card) => card.locale === each)).find(Boolean) ??
    cards[0];
  return best && best.locale !== locale ? ((await translationsOf(best, reading)).get(locale) ?? best) : best;
}

/**
 * A collection's entries for a reader. Pages are listed in their own locale alone, like any list of pages; an entry with
 * no URL, such as a person or a footer, stands in for its missing translation.
 */
export async function entriesOf(name: string, locale: string, limit: number, reading: Reading): Promise<Card[]> {
  const { locales } = reading.config;
  const own = await reading.list(lists.collection(locale, name), limit);
  const isPages = collectionNamed(name, reading.config)?.kind === 'page';
  if (locale === locales.default || (isPages && (own.length > 0 || locales.fallback !== 'show'))) return own;
  const standard = await reading.list(lists.collection(locales.default, name), limit);
  if (own.length === 0) return standard;
  const originals = await Promise.all(own.map((card) => originalOf(card, reading)));
  const translated = new Map(own.map((card, index) => [routeKey(originals[index] ?? card), card]));
  return [...new Set([...standard.map((card) => translated.get(routeKey(card)) ?? card), ...own])].slice(0, limit);
}

async function originalOf(card: Card, reading: Reading): Promise<Card | undefined> {
  const route = await reading.route(card);
  const handles = route?.kind === 'page' ? route.handles : undefined;
  return (await translationsOf({ ...card, handles }, reading)).get(reading.config.locales.default);
}

/** The entries of `from`, in `locale`, that refer to this entry or to its original. */
export async function referrersOf(
  target: PageRoute,
  from: string,
  locale: string,
  limit: number,
  reading: Reading,
): Promise<Card[]> {
  if (!target.entry) return [];
  const original =
    target.card.locale === reading.config.locales.default ? undefined : await originalOf(target.card, reading);
  const route = original && (await reading.route(original));
  const keys = new Set([...target.entry.keys, ...((route?.kind === 'page' && route.entry?.keys) || [])]);
  const { collection } = target.entry;
  const found = await Promise.all(
    [...keys].map((key) => reading.list(lists.referrers(locale, from, collection, key), limit)),
  );
  const byPosition = new Map(found.flat().map((card) => [byOrder(card), card]));
  return [...byPosition]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .slice(0, limit)
    .map(([, card]) => card);
}
