import { collectionNamed } from '../../../foundation/collections/collection.ts';
import { type List, lists } from '../../../foundation/release/lists.ts';
import type { PageSummary } from '../../../foundation/release/rows.ts';
import type { RenderScope } from '../../site/render-scope.ts';

/** What Jekyll calls posts, newest first: the collection of that name, or else every dated page. */
export function postsList(locale: string, { reader }: RenderScope): List<PageSummary> {
  return collectionNamed('posts', reader.config) ? lists.collection(locale, 'posts') : lists.recent(locale, '');
}

/** Jekyll paginates the posts, and only on the home page or in an `index.html`. */
export function paginatesPosts({ view: { summary, route }, cascade }: RenderScope): boolean {
  const isIndex = summary.kind === 'index' && (summary.node === '' || summary.extension === 'html');
  if (!isIndex || route?.fields.paginate !== undefined) return false;
  const layouts = cascade.withLayouts(cascade.choose(route?.fields).page);
  return layouts.some(({ value }) => value.kind === 'template' && value.isJekyll);
}
