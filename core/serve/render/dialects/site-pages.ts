import { collectionNamed, mountedPath } from '../../../foundation/collections/collection.ts';
import { lists } from '../../../foundation/release/lists.ts';
import { isFolder, type PageSummary } from '../../../foundation/release/rows.ts';
import { MAX_ITEMS, type RenderScope } from '../../site/render-scope.ts';
import { summariesForReader, summaryAt } from '../drops/summaries.ts';

const MAX_FOLDERS = 200;

/** The pages that are neither posts nor entries of a collection, from the top of the site down. */
export async function loosePages(scope: RenderScope): Promise<PageSummary[]> {
  const { config } = scope.reader;
  const mounts = new Set(Object.values(config.collections).map(({ path }) => mountedPath(path, config)));
  const datedArePosts = mounts.has('') || !collectionNamed('posts', config);
  const home = await summaryAt('', config.locales.default, scope);
  const found = home ? [home] : [];
  let foldersLeft = MAX_FOLDERS;
  for (let level = ['']; level.length > 0 && found.length < MAX_ITEMS; ) {
    const lookups = level.map((node) => summariesForReader((locale) => lists.children(locale, node), MAX_ITEMS, scope));
    const children = (await Promise.all(lookups)).flat();
    for (const child of children) if (!datedArePosts || child.date === undefined) found.push(child);
    const folders = children.filter(({ kind, node }) => kind && kind !== 'gallery' && !mounts.has(node));
    level = folders.slice(0, foldersLeft).map(({ node }) => node);
    foldersLeft -= level.length;
  }
  return found.filter((summary) => !isFolder(summary)).slice(0, MAX_ITEMS);
}
