import { textAt, textsAt } from '../../../../core/build/dialects/values/values.ts';
import { isWithin } from '../../../../core/foundation/files/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import type { Settings } from './settings.ts';
import type { Template } from './templates.ts';

const COLLECTION = /\bcollections(?:\.|\[["'])([\w-]+)/;

export interface Collection {
  filter: { tag?: string; folder?: string };
  pages: Template[];
}

/** The name of the collection that a template loops over, or else of the first that it names. */
export function collectionNameIn(text: string): string | undefined {
  const loops = text.match(/\{%-?\s*for\s[^{}]*/g) ?? [];
  return (COLLECTION.exec(loops.join('\n')) ?? COLLECTION.exec(text))?.[1];
}

/** The pages of the tag of this name. A collection that code makes is taken to be the folder of its name. */
export function collectionOf(name: string | undefined, pages: Template[]): Collection | undefined {
  if (name === 'all') return { filter: {}, pages };
  if (!name) return undefined;
  const tagged = pages.filter(({ fields }) => textsAt(fields, 'tags').includes(name));
  if (tagged.length > 0) return { filter: { tag: name }, pages: tagged };
  const inFolder = pages.filter((page) => isWithin(page.name, name));
  return inFolder.length > 0 ? { filter: { folder: name }, pages: inFolder } : undefined;
}

/** What limits a feed to a collection. Notes a feed whose pages only code can tell. */
export function feedFilterOf(
  site: OldSite,
  { name, path, file }: { name: string | undefined; path: string; file: string | undefined },
  pages: Template[],
  { calls }: Settings,
): Collection['filter'] {
  const collection = collectionOf(name, pages);
  if (!collection || calls('addCollection').some(([added]) => textAt(added) === name))
    site.note({
      code: 'PAGE_IS_CODE',
      message: `Code chose the pages of the feed ${path}, so it may have other pages now`,
      remedy: 'Check its tag or folder under feeds in edgefold.yaml. With neither, it has every dated page.',
      file,
    });
  return collection?.filter ?? {};
}
