import { namedTag } from '../../foundation/cache/tags.ts';
import { collectionNamed, isUnrouted } from '../../foundation/collections/collection.ts';
import { supportedLocale } from '../../foundation/locales/locales.ts';
import { lists } from '../../foundation/release/lists.ts';
import type { PageSummary } from '../../foundation/release/rows.ts';
import { urlOf } from '../../foundation/urls/address.ts';
import type { TextBody } from '../answer/answer.ts';
import { pageContent } from '../render/body/body.ts';
import { findEntry } from '../site/find-entries.ts';
import type { ReleaseReader } from '../site/release-reader.ts';
import { renderScopeOf } from '../site/render-scope.ts';
import { pageView } from '../site/view.ts';

export const CONTENT_API = '/_api/content/';
const ENTRIES_PER_PAGE = 50;
const ANY_ORIGIN = { 'access-control-allow-origin': '*' };

/** Responses are cached by path, so `locale` and `page` are added to it, after a backslash that no URL can have. */
export function contentApiPath(path: string, query: URLSearchParams | undefined): string {
  const locale = query?.get('locale') ?? '';
  const page = query?.get('page') ?? '1';
  return `${path.replace(/\/$/, '')}/\\${encodeURIComponent(locale.slice(0, 40))}\\${encodeURIComponent(page.slice(0, 8))}`;
}

/** The live entries of a `public` collection, or one of them, as JSON. */
export async function contentApi(path: string, reader: ReleaseReader): Promise<TextBody> {
  const [, name = '', slug, typedLocale, typedPage = '1'] =
    /^([^/]+)(?:\/([^\\]+?))?(?:\/\\(.*)\\(.*))?$/s.exec(path.slice(CONTENT_API.length)) ?? [];
  const { locales } = reader.config;
  const locale = typedLocale ? supportedLocale(typedLocale, locales) : locales.default;
  const page = Number(typedPage);
  const json = (status: number, value: unknown): TextBody => ({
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
  if (!collectionNamed(name, reader.config)?.public || !locale || !Number.isInteger(page) || page < 1) return missing;
  reader.note(namedTag(name));
  if (slug !== undefined) {
    const summary = await findEntry(name, slug, locale, reader);
    return summary ? json(200, await entryOf(summary, true, reader)) : missing;
  }
  const list = lists.collection(locale, name);
  const [total, summaries] = await Promise.all([
    reader.count(list),
    reader.list(list, ENTRIES_PER_PAGE, (page - 1) * ENTRIES_PER_PAGE),
  ]);
  if (summaries.length === 0 && page > 1) return missing;
  const documents = await Promise.all(summaries.map((summary) => entryOf(summary, false, reader)));
  return json(200, { documents, total, page, totalPages: Math.max(1, Math.ceil(total / ENTRIES_PER_PAGE)) });
}

async function entryOf(summary: PageSummary, withBody: boolean, reader: ReleaseReader): Promise<object | undefined> {
  const route = await reader.route(summary);
  if (route?.kind !== 'page') return undefined;
  const { title, locale, date } = summary;
  const declared = collectionNamed(route.entry?.collection, reader.config)?.fields ?? [];
  // A JSON document's `data` repeats its fields.
  const isShown = (key: string) => {
    const field = declared.find(({ name }) => name === key);
    return field ? !field.hidden : key !== '_fieldMeta' && key !== 'data';
  };
  const scope = withBody
    ? await renderScopeOf({ view: pageView(route, reader), locale, pageNumber: 1 }, reader)
    : undefined;
  return {
    slug: route.entry?.keys[0],
    locale,
    title,
    url: isUnrouted(summary) ? undefined : urlOf(summary, reader.config),
    date: date === undefined ? undefined : new Date(date),
    excerpt: route.excerpt,
    data: Object.fromEntries(Object.entries(route.fields).filter(([key]) => isShown(key))),
    html: scope && (await pageContent(route, scope)).markup,
  };
}
