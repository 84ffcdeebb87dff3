import { nodesNamedBy } from '../../foundation/collections/content-nodes.ts';
import type { Config } from '../../foundation/config/config.ts';
import { pageFormatOf } from '../../foundation/files/category.ts';
import { extensionOf, join, parentOf, resolveName } from '../../foundation/files/names.ts';
import { splitLocaleFolder } from '../../foundation/locales/locales.ts';
import type { Slot } from '../../foundation/release/compiled.ts';
import type { List } from '../../foundation/release/lists.ts';
import type { FileRoute, Translatable } from '../../foundation/release/rows.ts';
import { isAlways, type Schedule } from '../../foundation/schedule/schedule.ts';
import { decodeLeniently } from '../../foundation/urls/address.ts';
import { SOURCE_LINK, splitTarget } from '../../foundation/urls/link-key.ts';
import { LINK_READERS } from '../dialects/link-readers.ts';
import { oneLine } from './field-reader.ts';
import { namesByDiskPath } from './mounted-links.ts';

/** A page or folder that a link can name. It has no title, so that retitling a page relinks nothing. */
export interface LinkTarget {
  page: Translatable;
  node: string;
  /** When it is visible. Absent means always. */
  schedule?: Schedule;
}

export function targetOf(page: Translatable, node: string, schedule: Schedule): LinkTarget {
  return isAlways(schedule) ? { page, node } : { page, node, schedule };
}

/** The groups of the `names` table. */
export const names = {
  node: (node: string): List<LinkTarget> => `node:${node}`,
  wiki: (name: string): List<LinkTarget> =>
    `wiki:${oneLine(name)
      .toLowerCase()
      .replace(/[ _-]+/g, ' ')}`,
  file: (path: string): List<FileRoute> => `file:${path}`,
  /** A file in a hidden section, and an empty member for each published page there that needs it. */
  withheld: (path: string): List<FileRoute | ''> => `withheld:${path}`,
  /** The files that could be a folder's index, best first. */
  index: (locale: string, folder: string): List<string> => `index:${locale}:${folder}`,
  /** The pages whose links look in a group. They are linked again when it changes. */
  mentions: (group: string): List<string> => `mentions:${group}`,
};

/** Where a link's target may be found, in order, and the locale that it names outright. */
export interface LinkLookup {
  files: List<FileRoute>[];
  pages: List<LinkTarget>[];
  locale?: string;
}

/** `from` is the linking page's path in the content folder. */
export function lookupOf(slot: Slot, from: string, config: Config): LinkLookup {
  // A wiki link is only found by name: see `nameSearchOf`.
  if (slot.slot === 'wiki') return { files: [], pages: [] };
  const path = decodeLeniently(splitTarget(slot.target)[0]);
  if (/\p{Cc}/u.test(path)) return { files: [], pages: [] };
  const inContent = resolveName(path.startsWith('/') ? '' : parentOf(from), path);
  const places = (config.markdown.dialects ?? []).flatMap(
    (dialect) => LINK_READERS[dialect]?.(path, from, config) ?? [],
  );
  const meant = new Set([
    ...places.flatMap(({ before = [] }) => before),
    inContent,
    ...namesByDiskPath(path, from, config),
    ...places.flatMap(({ after = [] }) => after),
  ]);
  const lookups = [...meant].flatMap((name) => (name === undefined ? [] : lookupOfName(slot, path, name, config)));
  const byName = places.flatMap(({ pageNames = [] }) => pageNames.map(names.wiki));
  return {
    files: lookups.flatMap(({ files }) => files),
    pages: [...lookups.flatMap(({ pages }) => pages), ...byName],
    locale: lookups[0]?.locale,
  };
}

/** `path` is the link as it is typed, and `name` is what it leads to in the content. */
function lookupOfName(slot: Slot, path: string, name: string, config: Config): LinkLookup {
  const isAbsolute = path.startsWith('/') && !path.startsWith(SOURCE_LINK);
  const namesSource = !path.endsWith('/') && pageFormatOf(extensionOf(name)) === 'markdown';
  // Any other link that starts with a slash is already a URL, and needs no lookup.
  if (isAbsolute && slot.slot === 'url' && !namesSource) return { files: [], pages: [] };
  const { locale: folderLocale, rest: shared } = splitLocaleFolder(name, config.locales);
  const candidates = folderLocale ? [name, shared, join(config.locales.default, shared)] : [name];
  const files = namesSource || path.endsWith('/') ? [] : [...new Set(candidates)].map((each) => names.file(`/${each}`));
  if (slot.slot === 'image') return { files, pages: [] };
  const { nodes, locale } = nodesNamedBy(name, config);
  return { files, pages: nodes.map(names.node), locale };
}
