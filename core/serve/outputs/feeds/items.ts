import { EdgefoldError } from '../../../shared/problems/problem.ts';
import { byNewest, lists } from '../../../shared/release/lists.ts';
import { firstText, summaryOf, titleOf } from '../../../shared/release/page-fields.ts';
import type { Card, PageRoute } from '../../../shared/release/rows.ts';
import { urlOf } from '../../../shared/urls/address.ts';
import { termSlug } from '../../../shared/urls/slug.ts';
import { contentOf } from '../../render/body/body.ts';
import { authorsOf } from '../../site/authors.ts';
import type { FeedConfig } from '../../site/describe-feed.ts';
import type { Reading } from '../../site/release-reader.ts';
import { sceneOf } from '../../site/render-scope.ts';
import { pageView } from '../../site/view.ts';
import { withAbsoluteLinks } from './absolute-links.ts';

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
  const html = feed.content === 'full' ? await fullText(route, reading) : undefined;
  return {
    title: titleOf(card, config),
    url: origin + path,
    guid: firstText(route.fields.guid),
    published,
    modified: Math.max(published, route.modified ?? published),
    authors: await authorsOf(route, reading),
    categories: [...new Set([...(terms.categories ?? []), ...(terms.tags ?? [])].map(({ name }) => name))],
    summary: summaryOf(route),
    html: html ? withAbsoluteLinks(html, origin, path) : undefined,
  };
}

/** A component that fails costs its item the component, not the feed its readers. */
async function fullText(route: PageRoute, reading: Reading): Promise<string> {
  const scene = await sceneOf({ view: pageView(route, reading), locale: route.card.locale, pageNumber: 1 }, reading);
  const content = await contentOf(scene).catch((error) => {
    if (!(error instanceof EdgefoldError)) throw error;
    return contentOf({ ...scene, isBare: true });
  });
  return content.markup.trim();
}
