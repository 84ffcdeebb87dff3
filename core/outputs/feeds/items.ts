import { byNewest, lists } from '../../release/lists.ts';
import type { Card, PageRoute } from '../../release/rows.ts';
import { fillBody } from '../../render/body.ts';
import { urlOf } from '../../routes/address.ts';
import { termSlug } from '../../routes/slug.ts';
import type { Reading } from '../../site/reading.ts';
import { authorsOf, firstText, summaryOf, titleOf } from '../fields.ts';
import { withAbsoluteLinks } from './absolute-links.ts';
import type { FeedConfig } from './describe-feed.ts';

/** How far into a tag's pages a feed looks for those that are dated and in its folder. */
const MAX_TAGGED = 1000;

export interface FeedItem {
  title: string;
  url: string;
  /** The page's own, which lets an item keep its identity when its URL changes. */
  guid?: string;
  published: number;
  modified: number;
  authors: string[];
  categories: string[];
  /** Plain text. */
  summary?: string;
  html?: string;
}

/** A feed's dated pages, newest first. */
export async function feedItems(feed: FeedConfig, locale: string, reading: Reading): Promise<FeedItem[]> {
  const cards =
    feed.tag === undefined
      ? await reading.list(lists.recent(locale, feed.folder), feed.limit)
      : (await taggedCards(feed.tag, feed.folder, locale, reading)).slice(0, feed.limit);
  const routes = await Promise.all(cards.map((card) => reading.route(card)));
  return Promise.all(routes.flatMap((route) => (route?.kind === 'page' ? itemOf(route, feed, reading) : [])));
}

async function taggedCards(tag: string, folder: string, locale: string, reading: Reading): Promise<Card[]> {
  const list = lists.term(locale, 'tags', termSlug(tag));
  const newestLast = reading.config.taxonomies.some(({ field, sort }) => field === 'tags' && sort === 'oldest');
  const offset = newestLast ? Math.max(0, (await reading.count(list)) - MAX_TAGGED) : 0;
  const cards = (await reading.list(list, MAX_TAGGED, offset)).filter(
    ({ date, node }) => date !== undefined && (folder === '' || node.startsWith(`${folder}/`)),
  );
  return newestLast ? cards.sort((a, b) => (byNewest(a) < byNewest(b) ? -1 : 1)) : cards;
}

async function itemOf(route: PageRoute, feed: FeedConfig, reading: Reading): Promise<FeedItem> {
  const { card, terms } = route;
  const { config, origin } = reading;
  const path = urlOf(card, config);
  const published = card.date ?? 0;
  const body = feed.content === 'full' ? await reading.body(route.file) : undefined;
  const html = body && (await fillBody(body, card.locale, reading)).markup.trim();
  return {
    title: titleOf(card, config),
    url: origin + path,
    guid: firstText(route.fields.guid),
    published,
    modified: Math.max(published, route.modified ?? published),
    authors: authorsOf(route, config),
    categories: [...new Set([...(terms.categories ?? []), ...(terms.tags ?? [])].map(({ name }) => name))],
    summary: summaryOf(route),
    html: html ? withAbsoluteLinks(html, origin, path) : undefined,
  };
}
