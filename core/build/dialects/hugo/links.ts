import { indexRankOf, nodesNamedBy } from '../../../foundation/collections/content-nodes.ts';
import { pageFormatOf } from '../../../foundation/files/category.ts';
import { baseOf, extensionOf, parentOf, resolveName, withoutExtension } from '../../../foundation/files/names.ts';
import { splitLocaleFolder, splitLocaleSuffix } from '../../../foundation/locales/locales.ts';
import type { LinkReader } from '../../compile/markdown/dialect.ts';

/** A page is looked for beside the linking one, then from the top, and then by its name, in any letter case. */
export const hugoLinks: LinkReader = (path, from, config) => {
  const { rest: stem } = splitLocaleSuffix(withoutExtension(from), config.locales);
  const isIndex = indexRankOf(baseOf(stem)) >= 0;
  const within = (...folders: string[]) => folders.flatMap((folder) => resolveName(folder, path) ?? []);
  const nodesOf = (names: string[]) => names.flatMap((name) => nodesNamedBy(name, config).nodes.at(-1) || []);
  const isSource = pageFormatOf(extensionOf(path)) === 'markdown';
  if (path.startsWith('/')) return isSource ? { pageNames: nodesOf(within('')) } : {};
  // Hugo leaves other links to the browser, which starts at the page's URL. Its themes also look for a picture from the top.
  if (!isSource) return { before: isIndex ? [] : within(stem), after: within('') };
  // A locale in the link outranks that of the page's folder.
  const hasLocale = splitLocaleSuffix(withoutExtension(path), config.locales).locale !== undefined;
  return {
    before: hasLocale ? within(splitLocaleFolder(parentOf(from), config.locales).rest) : [],
    after: within(isIndex ? parentOf(parentOf(from)) : stem, ''),
    pageNames: nodesOf(within(parentOf(from), '')),
  };
};
