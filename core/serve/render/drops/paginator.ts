import { baseOf } from '../../../foundation/files/names.ts';
import { type List, lists } from '../../../foundation/release/lists.ts';
import type { FileRoute, PageSummary } from '../../../foundation/release/rows.ts';
import { urlOf } from '../../../foundation/urls/address.ts';
import { visitedAddress } from '../../site/find-page.ts';
import { isPost } from '../../site/reading-order.ts';
import type { RenderScope } from '../../site/render-scope.ts';
import { childrenWithFallbacks } from '../../site/subpages.ts';
import { FileDrop } from './file.ts';
import { paginatesPosts, postsList } from './jekyll-posts.ts';
import { type PageDrop, pageDrops } from './page.ts';

/** Thumbnails take less room than posts. */
const FILES_PER_POST = 6;
const LINKS_EACH_SIDE = 2;

export interface Paginator {
  page: number;
  totalPages: number;
  totalItems: number;
  pages: PageDrop[];
  /** In a folder that has files and no pages. */
  files: FileDrop[];
  prev: string | undefined;
  next: string | undefined;
  /** The first page, the last, and those near this one. */
  links: { page: number; url: string; isCurrent: boolean; afterGap: boolean }[];
}

export async function paginatorOf(scope: RenderScope): Promise<Paginator> {
  const { reader, pageNumber: page, view } = scope;
  const files = lists.files(view.summary.locale, view.summary.node);
  const listsFiles = view.summary.kind === 'gallery' && (await reader.list(files, 1)).length > 0;
  const list: List<PageSummary | FileRoute> | PageSummary[] = listsFiles ? files : await pagesForReader(scope);
  const size = reader.config.pagination.size * (listsFiles ? FILES_PER_POST : 1);
  const [totalItems, items] = Array.isArray(list)
    ? [list.length, list.slice((page - 1) * size, page * size)]
    : await Promise.all([reader.count(list), reader.list(list, size, (page - 1) * size)]);
  const totalPages = Math.max(1, Math.ceil(totalItems / size));
  const urlOfPage = (number: number) => urlOf(visitedAddress(scope), reader.config, number);
  const near = Array.from({ length: 2 * LINKS_EACH_SIDE + 1 }, (_, index) => page - LINKS_EACH_SIDE + index);
  const numbers = [...new Set([1, ...near.filter((each) => each > 1 && each < totalPages), totalPages])];
  return {
    page,
    totalPages,
    totalItems,
    pages: listsFiles ? [] : pageDrops(items as PageSummary[], scope),
    files: listsFiles ? (items as FileRoute[]).map((file) => new FileDrop(file, scope)) : [],
    prev: page > 1 ? urlOfPage(page - 1) : undefined,
    next: page < totalPages ? urlOfPage(page + 1) : undefined,
    links: numbers.map((each, index) => ({
      page: each,
      url: urlOfPage(each),
      isCurrent: each === page,
      afterGap: each - (numbers[index - 1] ?? 0) > 1,
    })),
  };
}

/**
 * Under an untranslated index page, the reader's locale may have pages of its own. A blog then lists those alone, and a
 * manual lists them among the untranslated ones, as its sidebar does.
 */
async function pagesForReader(scope: RenderScope): Promise<List<PageSummary> | PageSummary[]> {
  const { view, locale, reader } = scope;
  const { node, locale: original } = view.summary;
  if (locale === original || !view.route) return listedPages(original, scope);
  const own = await listedPages(locale, scope);
  const [first] = await reader.list(own, 1);
  if (!first) return listedPages(original, scope);
  return (await isPost(first, locale, reader)) ? own : childrenWithFallbacks(node, locale, reader);
}

/**
 * The list to paginate: a term's pages, or a folder's children. A folder lists all the dated pages below it instead if
 * it has `paginate: recent`, or if its subfolders are years.
 */
async function listedPages(locale: string, scope: RenderScope): Promise<List<PageSummary>> {
  const { view, reader } = scope;
  const { summary, route, taxonomy, term } = view;
  if (taxonomy && term) return lists.term(locale, taxonomy.field, term.slug);
  if (paginatesPosts(scope)) return postsList(locale, scope);
  const children = lists.children(locale, summary.node);
  const recent = lists.recent(locale, summary.node);
  const paginate = route?.fields.paginate ?? (reader.config.pagination.recent?.includes(summary.node) && 'recent');
  if (paginate === 'recent') return recent;
  if (paginate === 'children') return children;
  const [first] = await reader.list(children, 1);
  const inYears = first?.kind === 'folder' && /^\d{4}$/.test(baseOf(first.node));
  return inYears && (await reader.list(recent, 1)).length > 0 ? recent : children;
}
