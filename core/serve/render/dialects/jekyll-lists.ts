import { collectionNamed, mountedPath } from '../../../foundation/collections/collection.ts';
import { baseOf } from '../../../foundation/files/names.ts';
import { byNewest, byOldest, byOrder, lists } from '../../../foundation/release/lists.ts';
import { type PageSummary, routeKey } from '../../../foundation/release/rows.ts';
import { entriesOf } from '../../site/find-entries.ts';
import { MAX_ITEMS, type RenderScope } from '../../site/render-scope.ts';
import { postsList } from '../drops/jekyll-posts.ts';
import { summariesForReader } from '../drops/summaries.ts';
import { loosePages } from './site-pages.ts';

const RELATED_POSTS = 10;

export function postsOf(scope: RenderScope, limit = MAX_ITEMS): Promise<PageSummary[]> {
  return summariesForReader((locale) => postsList(locale, scope), limit, scope);
}

/** Jekyll takes the newest other posts to be the related ones. */
export async function relatedPostsOf(scope: RenderScope): Promise<PageSummary[]> {
  const current = routeKey(scope.view.summary);
  return (await postsOf(scope, RELATED_POSTS + 1)).filter((post) => routeKey(post) !== current).slice(0, RELATED_POSTS);
}

/** By the name of the file. */
export async function pagesOf(scope: RenderScope): Promise<PageSummary[]> {
  return sortedBy(await loosePages(scope), ({ node, kind }) => (kind ? 'index' : baseOf(node)));
}

/** A collection's entries: oldest first and then by path, unless the collection has an order of its own. */
export async function documentsOf(name: string, scope: RenderScope): Promise<PageSummary[]> {
  const entries = await entriesOf(name, scope.locale, MAX_ITEMS, scope.reader);
  if (entries.some(({ sort }) => sort !== undefined)) return entries;
  // The index of a collection's folder is no entry here, but it is one of Jekyll's documents.
  return sortedBy([...entries, ...(await indexOf(name, scope))], (entry) =>
    entry.date === undefined ? `~${entry.node}` : byOldest(entry),
  );
}

async function indexOf(name: string, scope: RenderScope): Promise<PageSummary[]> {
  const { config } = scope.reader;
  const collection = collectionNamed(name, config);
  if (collection?.kind !== 'page' || name === 'posts') return [];
  const [summary] = await scope.reader.list(lists.node(scope.locale, mountedPath(collection.path, config)), 1);
  const route = summary?.kind === 'index' ? await scope.reader.route(summary) : undefined;
  return route?.kind === 'page' && route.name.startsWith(`${collection.path}/`) ? [route.card] : [];
}

/** The older and the newer post, or the entries before and after this one in its collection. */
export async function neighboursOf(
  page: PageSummary,
  collection: string | undefined,
  scope: RenderScope,
): Promise<{ previous?: PageSummary; next?: PageSummary }> {
  if (collection !== undefined && collection !== 'posts') {
    const all = await documentsOf(collection, scope);
    const index = all.findIndex((each) => routeKey(each) === routeKey(page));
    return index === -1 ? {} : { previous: all[index - 1], next: all[index + 1] };
  }
  const hasPosts = collectionNamed('posts', scope.reader.config) !== undefined;
  if (hasPosts ? collection === undefined : page.date === undefined) return {};
  const positionOf = hasPosts ? byOrder : byNewest;
  const position = positionOf(page);
  const near = await scope.reader.around(postsList(page.locale, scope), position, 1);
  return {
    previous: near.find((each) => positionOf(each) > position),
    next: near.find((each) => positionOf(each) < position),
  };
}

function sortedBy(pages: PageSummary[], keyOf: (page: PageSummary) => string): PageSummary[] {
  const keyed = pages.map((page) => ({ page, key: keyOf(page) }));
  return keyed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key)).map(({ page }) => page);
}
