import { nodesNamedBy } from '../../../foundation/collections/content-nodes.ts';
import { nodeOfFolder } from '../../../foundation/collections/node-path.ts';
import { resolveName } from '../../../foundation/files/names.ts';
import { Html } from '../../../foundation/html/html.ts';
import { isJsonObject } from '../../../foundation/json/json.ts';
import { type Filter, textOf } from '../../../foundation/liquid/engine.ts';
import { readLocaleMark } from '../../../foundation/locales/locales.ts';
import { type List, lists } from '../../../foundation/release/lists.ts';
import type { PageSummary } from '../../../foundation/release/rows.ts';
import { decodeLeniently } from '../../../foundation/urls/address.ts';
import { termSlug } from '../../../foundation/urls/slug.ts';
import { viewAtPath } from '../../site/localize-url.ts';
import type { SiteHost } from '../../site/render-scope.ts';
import { MAX_ITEMS, type RenderScope } from '../../site/render-scope.ts';
import { translationsOf } from '../../site/translations.ts';
import { findView } from '../../site/view.ts';
import { filesIn } from '../drops/file.ts';
import { PageDrop, pageDrops } from '../drops/page.ts';
import { summariesForReader, summaryAt } from '../drops/summaries.ts';

const DEFAULT_LIMIT = 10;

/** Filters that look up pages and files, in the reader's locale. */
export const queryFilters: Record<string, Filter<SiteHost>> = {
  async recent_pages({ scope }, folder, ...args) {
    const node = await nodeOf(folder, scope);
    return pagesOf((locale) => lists.recent(locale, node), limitOf(args, DEFAULT_LIMIT), scope);
  },

  tagged({ scope }, term, ...args) {
    const field = String(args.find(isJsonObject)?.taxonomy ?? 'tags');
    return pagesOf((locale) => lists.term(locale, field, termSlug(textOf(term))), limitOf(args, MAX_ITEMS), scope);
  },

  async folder_contents({ scope }, folder) {
    const node = await nodeOf(folder, scope);
    const [pages, files] = await Promise.all([
      pagesOf((locale) => lists.children(locale, node), MAX_ITEMS, scope),
      filesIn(scope.locale, node, scope),
    ]);
    return { pages: pages.filter((page) => !page.isFolder), folders: pages.filter((page) => page.isFolder), files };
  },

  /** Takes a source file's path or a URL. */
  async page_at({ scope }, path) {
    if (path === undefined || path === null) return undefined;
    const { reader, locale } = scope;
    const name = nameOf(path);
    const { nodes, locale: named = reader.config.locales.default } = nodesNamedBy(name, reader.config);
    let summary: PageSummary | undefined;
    for (const node of nodes) summary ??= await summaryAt(node, named, scope);
    if (summary?.locale === locale) return new PageDrop(summary, scope);
    const view = await (summary ? findView(summary, reader) : viewAtPath(`/${name}`, locale, reader));
    const translations = view && (await translationsOf({ ...view.summary, handles: view.handles }, reader));
    const found = translations?.get(locale) ?? summary ?? view?.summary;
    return found && new PageDrop(found, scope);
  },
};

async function pagesOf(
  listIn: (locale: string) => List<PageSummary>,
  limit: number,
  scope: RenderScope,
): Promise<PageDrop[]> {
  return pageDrops(await summariesForReader(listIn, limit, scope), scope);
}

/** A path that leaves the site gives `..`, which matches no page or folder. */
function nameOf(path: unknown): string {
  return resolveName('', decodeLeniently(textOf(path)).replace(/\p{Cc}/gu, ' ')) ?? '..';
}

/** Takes a folder's URL too, which may have the mark of a locale. */
async function nodeOf(folder: unknown, { reader, locale }: RenderScope): Promise<string> {
  const name = nameOf(folder);
  const isUrl = textOf(folder).startsWith('/');
  if (!isUrl) return nodeOfFolder(name, reader.config);
  const respelled = reader.config.urls && (await viewAtPath(`/${name}`, locale, reader));
  return respelled?.summary.node ?? readLocaleMark(`/${name}`, reader.config.locales)?.path.slice(1) ?? name;
}

/** `recent_pages: 5` or `recent_pages: limit: 5`. */
function limitOf([first]: unknown[], defaultLimit: number): number {
  const limit = Number.parseInt(textOf(isJsonObject(first) && !(first instanceof Html) ? first.limit : first), 10);
  return Math.min(MAX_ITEMS, Number.isFinite(limit) ? limit : defaultLimit);
}
