import type { Config } from '../config/config.ts';
import { pageFormatOf } from '../files/category.ts';
import { baseOf, extensionOf, join, parentOf, withoutExtension } from '../files/names.ts';
import { splitLocaleFolder, splitLocaleSuffix } from '../locales/locales.ts';
import { mountedPath } from './collection.ts';

const INDEX_NAMES = ['index', '_index', 'readme'];

export function indexRankOf(base: string): number {
  return INDEX_NAMES.indexOf(base.toLowerCase());
}

/** The nodes that a content path may stand for, with or without its extension; `blog/index.md` may be `blog`. */
export function nodesNamedBy(name: string, config: Config): { nodes: string[]; locale?: string } {
  const folder = splitLocaleFolder(name, config.locales);
  const base = baseOf(folder.rest);
  const suffix = splitLocaleSuffix(pageFormatOf(extensionOf(base)) ? withoutExtension(base) : base, config.locales);
  const stem = mountedPath(join(parentOf(folder.rest), suffix.rest), config);
  return {
    nodes: indexRankOf(suffix.rest) >= 0 ? [stem, parentOf(stem)] : [stem],
    locale: folder.locale ?? suffix.locale,
  };
}
