import { nodeOfFolder } from '../../../foundation/collections/node-path.ts';
import { EdgefoldError } from '../../../foundation/problems/problem.ts';
import { byNewest, lists } from '../../../foundation/release/lists.ts';
import { descriptionOf, firstText, titleOf } from '../../../foundation/release/page-fields.ts';
import type { PageRoute, PageSummary } from '../../../foundation/release/rows.ts';
import { urlOf } from '../../../foundation/urls/address.ts';
import { termSlug } from '../../../foundation/urls/slug.ts';
import { pageContent } from '../../render/body/body.ts';
import { authorsOf } from '../../site/authors.ts';
import type { FeedConfig } from '../../site/describe-feed.ts';
import type { ReleaseReader } from '../../site/release-reader.ts';
import { renderScopeOf } from '../../site/render-scope.ts';
import { pageView } from '../../site/view.ts';
import { withAbsoluteLinks } from './absolute-links.ts';

/** How far into a tag's pages a feed looks for those that are dated and in its folder. */
const MAX_TAGGED = 1000;

export interface FeedItem {
  title: string;
  url: string;
  /** The page's `guid` field, which lets an item keep its identity when its URL changes. */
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
export async function feedItems(feed: FeedConfig, locale: string, reader: ReleaseReader): Promise<FeedItem[]> {
  const node = nodeOfFolder(feed.folder, reader.config);
  const summaries =
    feed.tag === undefined
      ? await reader.list(lists.recent(locale, node), feed.limit)
      : (await taggedSummaries(feed.tag, node, locale, reader)).slice(0, feed.limit);
  const routes = await Promise.all(summaries.map((summary) => reader.route(summary)));
  return Promise.all(routes.flatMap((route) => (route?.kind === 'page' ? itemOf(route, feed, reader) : [])));
}

async function taggedSummaries(
  tag: string,
  folder: string,
  locale: string,
  reader: ReleaseReader,
): Promise<PageSummary[]> {
  const list = lists.term(locale, 'tags', termSlug(tag));
  const newestLast = reader.config.taxonomies.some(({ field, sort }) => field === 'tags' && sort === 'oldest');
  const offset = newestLast ? Math.max(0, (await reader.count(list)) - MAX_TAGGED) : 0;
  const summaries = (await reader.list(list, MAX_TAGGED, offset)).filter(
    ({ date, node }) => date !== undefined && (folder === '' || node.startsWith(`${folder}/`)),
  );
  return newestLast ? summaries.sort((a, b) => (byNewest(a) < byNewest(b) ? -1 : 1)) : summaries;
}

async function itemOf(route: PageRoute, feed: FeedConfig, reader: ReleaseReader): Promise<FeedItem> {
  const { card: summary, terms } = route;
  const { config, origin } = reader;
  const path = urlOf(summary, config);
  const published = summary.date ?? 0;
  const html = feed.content === 'full' ? await fullText(route, reader) : undefined;
  return {
    title: titleOf(summary, config),
    url: origin + path,
    guid: firstText(route.fields.guid),
    published,
    modified: Math.max(published, route.modified ?? published),
    authors: await authorsOf(route, reader),
    categories: [...new Set([...(terms.categories ?? []), ...(terms.tags ?? [])].map(({ name }) => name))],
    summary: descriptionOf(route),
    html: html ? withAbsoluteLinks(html, origin, path) : undefined,
  };
}

/** If a component fails, the item is rendered without components, so that the feed still works. */
async function fullText(route: PageRoute, reader: ReleaseReader): Promise<string> {
  const scope = await renderScopeOf(
    { view: pageView(route, reader), locale: route.card.locale, pageNumber: 1 },
    reader,
  );
  const content = await pageContent(route, scope, true).catch((error) => {
    if (!(error instanceof EdgefoldError)) throw error;
    return pageContent(route, { ...scope, withoutTemplates: true }, true);
  });
  return content.markup.trim();
}
