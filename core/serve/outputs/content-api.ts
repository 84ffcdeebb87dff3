import { namedTag } from '../../shared/cache/tags.ts';
import { collectionNamed, isUnrouted } from '../../shared/collections/collection.ts';
import { supportedLocale } from '../../shared/locales/locales.ts';
import { lists } from '../../shared/release/lists.ts';
import type { Card } from '../../shared/release/rows.ts';
import { urlOf } from '../../shared/urls/address.ts';
import type { Text } from '../answer/answer.ts';
import { pageContent } from '../render/body/body.ts';
import { findEntry } from '../site/find-entries.ts';
import type { Reading } from '../site/release-reader.ts';
import { sceneOf } from '../site/render-scope.ts';
import { pageView } from '../site/view.ts';

export const CONTENT_API = '/_api/content/';
const ENTRIES_A_PAGE = 50;
const ANY_ORIGIN = { 'access-control-allow-origin': '*' };

/** Answers are cached by path, so the two parameters that matter become part of it, behind a mark that no URL can have. */
export function contentApiPath(path: string, query: URLSearchParams | undefined): string {
  const [locale, page] = [query?.get('locale') ?? '', query?.get('page') ?? '1'];
  return `${path.replace(/\/$/, '')}/\\${encodeURIComponent(locale.slice(0, 40))}\\${encodeURIComponent(page.slice(0, 8))}`;
}

/** The live entries of a `public` collection, or one of them, as JSON. */
export async function contentApi(path: string, reading: Reading): Promise<Text> {
  const [, name = '', slug, typedLocale, typedPage = '1'] =
    /^([^/]+)(?:\/([^\\]+?))?(?:\/\\(.*)\\(.*))?$/s.exec(path.slice(CONTENT_API.length)) ?? [];
  const { locales } = reading.config;
  const [locale, page] = [typedLocale ? supportedLocale(typedLocale, locales) : locales.default, Number(typedPage)];
  const json = (status: number, value: unknown): Text => ({
    kind: 'text',
    status,
    type: 'application/json',
    text: JSON.stringify(value),
    headers: ANY_ORIGIN,
  });
  const missing = json(404, {
    error: {
      code: 'NOT_FOUND',
      message: 'There is no such public collection, entry, locale or page',
      remedy: 'Check the address.',
    },
  });
  if (!collectionNamed(name, reading.config)?.public || !locale || !Number.isInteger(page) || page < 1) return missing;
  reading.note(namedTag(name));
  if (slug !== undefined) {
    const card = await findEntry(name, slug, locale, reading);
    return card ? json(200, await entryOf(card, true, reading)) : missing;
  }
  const list = lists.collection(locale, name);
  const [total, cards] = await Promise.all([
    reading.count(list),
    reading.list(list, ENTRIES_A_PAGE, (page - 1) * ENTRIES_A_PAGE),
  ]);
  if (cards.length === 0 && page > 1) return missing;
  const documents = await Promise.all(cards.map((card) => entryOf(card, false, reading)));
  return json(200, { documents, total, page, totalPages: Math.max(1, Math.ceil(total / ENTRIES_A_PAGE)) });
}

async function entryOf(card: Card, withBody: boolean, reading: Reading): Promise<object | undefined> {
  const route = await reading.route(card);
  if (route?.kind !== 'page') return undefined;
  const { title, locale, date } = card;
  const declared = collectionNamed(route.entry?.collection, reading.config)?.fields ?? [];
  // A JSON document's `data` repeats its fields.
  const isShown = (key: string) => {
    const field = declared.find(({ name }) => name === key);
    return field ? !field.hidden : key !== '_fieldMeta' && key !== 'data';
  };
  const scene = withBody
    ? await sceneOf({ view: pageView(route, reading), locale, pageNumber: 1 }, reading)
    : undefined;
  return {
    slug: route.entry?.keys[0],
    locale,
    title,
    url: isUnrouted(card) ? undefined : urlOf(card, reading.config),
    date: date === undefined ? undefined : new Date(date),
    excerpt: route.excerpt,
    data: Object.fromEntries(Object.entries(route.fields).filter(([key]) => isShown(key))),
    html: scene && (await pageContent(route, scene)).markup,
  };
}
