import { resolveName } from '../../files/names.ts';
import { isJsonObject } from '../../json.ts';
import { type Filter, textOf } from '../../liquid/engine.ts';
import { Html } from '../../liquid/html.ts';
import { type List, lists } from '../../release/lists.ts';
import type { Card } from '../../release/rows.ts';
import { termSlug } from '../../routes/slug.ts';
import { viewAtPath } from '../../site/localize-url.ts';
import { translationsOf } from '../../site/translations.ts';
import { filesIn } from '../drops/file.ts';
import { PageDrop, pageDrops } from '../drops/page.ts';
import type { SiteHost } from '../host.ts';
import { MAX_ITEMS, type Scene } from '../scene.ts';

const DEFAULT_LIMIT = 10;

/** Filters that ask the site a question, in the reader's locale. */
export const queryFilters: Record<string, Filter<SiteHost>> = {
  recent_pages: ({ scene }, folder, ...args) =>
    pagesOf(lists.recent(scene.locale, nodeOf(folder)), limitOf(args, DEFAULT_LIMIT), scene),

  tagged({ scene }, term, ...args) {
    const field = String(args.find(isJsonObject)?.taxonomy ?? 'tags');
    return pagesOf(lists.term(scene.locale, field, termSlug(textOf(term))), limitOf(args, MAX_ITEMS), scene);
  },

  async folder_contents({ scene }, folder) {
    const node = nodeOf(folder);
    const [pages, files] = await Promise.all([
      pagesOf(lists.children(scene.locale, node), MAX_ITEMS, scene),
      filesIn(scene.locale, node, scene),
    ]);
    return { pages: pages.filter((page) => !page.isFolder), folders: pages.filter((page) => page.isFolder), files };
  },

  async page_at({ scene }, path) {
    if (path === undefined || path === null) return undefined;
    const node = nodeOf(textOf(path).replace(/(\/?\b(_?index|README))?\.(md|markdown|mdx|json)$/i, ''));
    const { reading, locale } = scene;
    const [bySource] = await reading.list(lists.node(locale, node), 1);
    if (bySource) return new PageDrop(bySource, scene);
    const view = await viewAtPath(`/${node}`, locale, reading);
    const translations = view && (await translationsOf({ ...view.card, handles: view.handles }, reading));
    return view && new PageDrop(translations?.get(locale) ?? view.card, scene);
  },
};

async function pagesOf(list: List<Card>, limit: number, scene: Scene): Promise<PageDrop[]> {
  return pageDrops(await scene.reading.list(list, limit), scene);
}

function nodeOf(folder: unknown): string {
  return (
    resolveName(
      '',
      textOf(folder)
        .replace(/\p{Cc}/gu, ' ')
        .normalize('NFC'),
    ) ?? '..'
  );
}

/** `recent_pages: 5` or `recent_pages: limit: 5`. */
function limitOf([first]: unknown[], usual: number): number {
  const limit = Number.parseInt(textOf(isJsonObject(first) && !(first instanceof Html) ? first.limit : first), 10);
  return Math.min(MAX_ITEMS, Number.isFinite(limit) ? limit : usual);
}
