import { indexRankOf } from '../../../foundation/collections/content-nodes.ts';
import type { Config } from '../../../foundation/config/config.ts';
import { pageFormatOf } from '../../../foundation/files/category.ts';
import { baseOf, extensionOf, parentOf, resolveName, withoutExtension } from '../../../foundation/files/names.ts';
import { splitLocaleFolder, splitLocaleSuffix } from '../../../foundation/locales/locales.ts';

/** Names in the content that a link may mean, besides the one that it has from the linking file's folder. */
export interface LinkPlaces {
  before: string[];
  after: string[];
  /** Whether a page that has the file's name, in any folder and letter case, will do. */
  isByName: boolean;
}

export function placesOfLink(path: string, from: string, config: Config): LinkPlaces | undefined {
  if (!config.markdown.dialects?.includes('hugo')) return undefined;
  const { rest: stem } = splitLocaleSuffix(withoutExtension(from), config.locales);
  const isIndex = indexRankOf(baseOf(stem)) >= 0;
  const within = (...folders: string[]) => folders.flatMap((folder) => resolveName(folder, path) ?? []);
  const isSource = pageFormatOf(extensionOf(path)) === 'markdown';
  if (path.startsWith('/')) return { before: [], after: [], isByName: isSource };
  // Hugo leaves other links to the browser, which starts at the page's URL. Its themes also look for a picture from the top.
  if (!isSource) return { before: isIndex ? [] : within(stem), after: within(''), isByName: false };
  // A locale in the link outranks that of the page's folder.
  const hasLocale = splitLocaleSuffix(withoutExtension(path), config.locales).locale !== undefined;
  const before = hasLocale ? within(splitLocaleFolder(parentOf(from), config.locales).rest) : [];
  return { before, after: within(isIndex ? parentOf(parentOf(from)) : stem, ''), isByName: true };
}
