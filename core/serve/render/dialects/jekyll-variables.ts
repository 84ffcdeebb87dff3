import type { Drop } from '../../../foundation/liquid/runtime/drop.ts';
import type { RenderScope } from '../../site/render-scope.ts';
import { ByName } from '../drops/by-name.ts';
import { paginatesPosts } from '../drops/jekyll-posts.ts';
import { PageDrop } from '../drops/page.ts';
import type { Paginator } from '../drops/paginator.ts';
import { JekyllPage, jekyllUrl } from './jekyll-page.ts';
import { jekyllSite } from './jekyll-site.ts';

/** The variables of Jekyll's layouts, laid over Edgefold's `own`. */
export function jekyllVariables(scope: RenderScope, own: Drop): Drop {
  return new ByName((name) => {
    if (name === 'site') return jekyllSite(scope);
    if (name === 'page') return new JekyllPage(new PageDrop(scope.view.summary, scope), scope);
    if (name === 'jekyll') return { environment: scope.reader.site.release.root.drafts ? 'development' : 'production' };
    return name === 'paginator' ? paginatorOf(scope, own) : own.liquidMethodMissing(name);
  });
}

/** Nothing on a page that is no list, which layouts test for. */
async function paginatorOf(scope: RenderScope, own: Drop): Promise<object | undefined> {
  const { route, subject } = scope.view;
  const isList = route ? route.fields.paginate || paginatesPosts(scope) : ['folder', 'term'].includes(subject.kind);
  if (!isList) return undefined;
  const paginator = (await own.liquidMethodMissing('paginator')) as Paginator;
  const { page, prev, next } = paginator;
  return {
    ...paginator,
    posts: paginator.pages.map((post) => new JekyllPage(post, scope)),
    per_page: scope.reader.config.pagination.size,
    total_posts: paginator.totalItems,
    total_pages: paginator.totalPages,
    previous_page: prev && page - 1,
    previous_page_path: jekyllUrl(prev, scope),
    next_page: next && page + 1,
    next_page_path: jekyllUrl(next, scope),
  };
}
