import { nodesNamedBy } from '../../../shared/collections/content-nodes.ts';
import { resolveName } from '../../../shared/files/names.ts';
import { Html } from '../../../shared/html/html.ts';
import { isJsonObject } from '../../../shared/json/json.ts';
import { type Filter, textOf } from '../../../shared/liquid/engine.ts';
import { readLocaleMark } from '../../../shared/locales/locales.ts';
import { type List, lists } from '../../../shared/release/lists.ts';
import type { Card } from '../../../shared/release/rows.ts';
import { decodeLeniently } from '../../../shared/urls/address.ts';
import { termSlug } from '../../../shared/urls/slug.ts';
import { viewAtPath } from '../../site/localize-url.ts';
import type { SiteHost } from '../../site/render-scope.ts';
import { MAX_ITEMS, type Scene } from '../../site/render-scope.ts';
import { translationsOf } from '../../site/translations.ts';
import { findView } from '../../site/view.ts';
import { filesIn } from '../drops/file.ts';
import { PageDrop, pageDrops } from '../drops/page.ts';
import { cardAt, readersCards } from '../drops/surroundings.ts';

const DEFAULT_LIMIT = 10;

/** Filters that ask the site a question, in the reader's locale. */
export const queryFilters: Record<string, Filter<SiteHost>> = {
  recent_pages: ({ scene }, folder, ...args) =>
    pagesOf((locale) => lists.recent(locale, nodeOf(folder, scene)), limitOf(args, DEFAULT_LIMIT), scene),

  tagged({ scene }, term, ...args) {
    const field = String(args.find(isJsonObject)?.taxonomy ?? 'tags');
    return pagesOf((locale) => lists.term(locale, field, termSlug(textOf(term))), limitOf(args, MAX_ITEMS), scene);
  },

  async folder_contents({ scene }, folder) {
    const node = nodeOf(folder, scene);
    const [pages, files] = await Promise.all([
      pagesOf((locale) => lists.children(locale, node), MAX_ITEMS, scene),
      filesIn(scene.locale, node, scene),
    ]);
    return { pages: pages.filter((page) => !page.isFolder), folders: pages.filter((page) => page.isFolder), files };
  },

  /** Takes a source file's path or a URL. */
  async page_at({ scene }, path) {
    if (path === undefined || path === null) return undefined;
    const { reading, locale } = scene;
    const name = nameOf(path);
    const { nodes, locale: named = reading.config.locales.default } = nodesNamedBy(name, reading.config);
    let card: Card | undefined;
    for (const node of nodes) card ??= await cardAt(node, named, scene);
    if (card?.locale === locale) return new PageDrop(card, scene);
    const view = await (card ? findView(card, reading) : viewAtPath(`/${name}`, locale, reading));
    const translations = view && (await translationsOf({ ...view.card, handles: view.handles }, reading));
    const found = translations?.get(locale) ?? card ?? view?.card;
    return found && new PageDrop(found, scene);
  },
};

async function pagesOf(listIn: (locale: string) => List<Card>, limit: number, scene: Scene): Promise<PageDrop[]> {
  return pageDrops(await readersCards(listIn, limit, scene), scene);
}

/** `..`, which nothing is named, for a path that leaves the site. */
function nameOf(path: unknown): string {
  return resolveName('', decodeLeniently(textOf(path)).replace(/\p{Cc}/gu, ' ')) ?? '..';
}

/** Takes a folder's URL too, which may have the mark of a locale. */
function nodeOf(folder: unknown, { reading }: Scene): string {
  const name = nameOf(folder);
  const isUrl = textOf(folder).startsWith('/');
  return (isUrl ? readLocaleMark(`/${name}`, reading.config.locales)?.path.slice(1) : undefined) ?? name;
}

/** `recent_pages: 5` or `recent_pages: limit: 5`. */
function limitOf([first]: unknown[], usual: number): number {
  const limit = Number.parseInt(textOf(isJsonObject(first) && !(first instanceof Html) ? first.limit : first), 10);
  return Math.min(MAX_ITEMS, Number.isFinite(limit) ? limit : usual);
}
