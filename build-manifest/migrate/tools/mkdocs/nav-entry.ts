import { textAt } from '../../../../core/build/dialects/values/values.ts';
import { isWithin, nameBelow } from '../../../../core/foundation/files/names.ts';
import type { Json } from '../../../../core/foundation/json/json.ts';
import { isIndex } from './pages.ts';

/** An item of MkDocs' navigation. `target` is a page's name or a URL. */
export interface NavEntry {
  title?: string;
  target?: string;
  children?: NavEntry[];
}

interface Child {
  name: string;
  isFolder: boolean;
}

/** The pages and folders directly in a folder, in MkDocs' order: the index, the other pages, then the folders. */
export function childrenOf(folder: string, pages: string[]): Child[] {
  const below = pages.filter((page) => isWithin(page, folder)).map((page) => nameBelow(folder, page));
  const files = below.filter((name) => !name.includes('/')).sort();
  const folders = [...new Set(below.flatMap((name) => /^[^/]+(?=\/)/.exec(name) ?? []))].sort();
  const prefix = folder && `${folder}/`;
  return [
    ...[...files.filter(isIndex), ...files.filter((name) => !isIndex(name))].map((name) => ({
      name: prefix + name,
      isFolder: false,
    })),
    ...folders.map((name) => ({ name: prefix + name, isFolder: true })),
  ];
}

/** In the order that the options of awesome-pages or of awesome-nav ask for. */
export function sorted(children: Child[], option: (key: string) => Json | undefined, isAwesomeNav: boolean): Child[] {
  const sort = option('sort');
  const direction = option('order') ?? textAt(sort, 'direction');
  const numeric = isAwesomeNav ? textAt(sort, 'type') !== 'alphabetical' : option('sort_type') === 'natural';
  if (direction === undefined && !numeric && !isAwesomeNav) return children;
  const collator = new Intl.Collator('en', { numeric });
  const sections = textAt(sort, 'sections') ?? 'last';
  const folderRank = sections === 'mixed' ? 0 : sections === 'first' ? -1 : 1;
  const rank = ({ name, isFolder }: Child) =>
    isAwesomeNav ? Number(isFolder) * folderRank - 2 * Number(isIndex(name)) : 0;
  return children.toSorted(
    (a, b) => rank(a) - rank(b) || collator.compare(a.name, b.name) * (direction === 'desc' ? -1 : 1),
  );
}

export function targetsIn(entries: NavEntry[]): string[] {
  return entries.flatMap(({ target, children = [] }) => [
    ...(target === undefined ? [] : [target]),
    ...targetsIn(children),
  ]);
}
