import type { Locales } from '../config/config.ts';
import type { Category } from '../files/category.ts';
import { baseOf, extensionOf, join, parentOf, withoutExtension } from '../files/names.ts';
import { splitLocaleFolder, splitLocaleSuffix } from '../locales/locales.ts';
import type { Subject } from './candidates.ts';

/** `name` is relative to the content folder. A `category` is given for files that are not pages. */
export function subjectOfFile(name: string, locales: Locales, category?: Category): Subject {
  const { folder: localeFolder, rest: folder } = splitLocaleFolder(parentOf(name), locales);
  const stem = withoutExtension(baseOf(name));
  const shared = join(folder, splitLocaleSuffix(stem, locales).rest + baseOf(name).slice(stem.length));
  return {
    kind: category ? 'attachment' : 'file',
    folder,
    localeFolder,
    names: category ? [] : [name, shared],
    extension: extensionOf(name),
    category: category ?? 'document',
  };
}
