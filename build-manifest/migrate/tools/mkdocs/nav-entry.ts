import { isWithin, nameBelow } from '../../../../core/foundation/files/names.ts';
import { isIndex } from './pages.ts';

/** An item of MkDocs' navigation. `target` is a page's name or a URL. */
export interface NavEntry {
  title?: string;
  target?: string;
  children?: NavEntry[];
}

/** The pages and folders directly in a folder, in MkDocs' order: the index, the other pages, then the folders. */
export function childrenOf(folder: string, pages: string[]): { name: string; isFolder: boolean }[] {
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

export function targetsIn(entries: NavEntry[]): string[] {
  return entries.flatMap(({ target, children = [] }) => [
    ...(target === undefined ? [] : [target]),
    ...targetsIn(children),
  ]);
}
