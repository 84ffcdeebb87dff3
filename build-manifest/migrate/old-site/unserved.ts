import type { Config } from '../../../core/foundation/config/config.ts';
import { contentNameOf, locateFile } from '../../../core/foundation/files/location.ts';
import { mountList } from '../../../core/foundation/files/mounts.ts';
import { parentOf, upwardFrom } from '../../../core/foundation/files/names.ts';

/** Where the new site finds its content. */
export interface Layout {
  content: string;
  public?: string;
  mounts: Record<string, string>;
  /** The folders of collections, in the content. */
  collections?: string[];
}

/** No file lies in a folder of this name. */
const NOWHERE = '\0';

function dirsOf(layout: Layout): Config['dirs'] {
  const dirs = { content: layout.content, public: layout.public ?? NOWHERE, templates: NOWHERE, styles: NOWHERE };
  return { ...dirs, mounts: mountList(layout.mounts) };
}

/** Gives a file's name in the content, which `nav` uses. */
export function contentNamer(layout: Layout): (file: string) => string {
  const dirs = dirsOf(layout);
  return (file) => contentNameOf(file, dirs) ?? file;
}

/** Those of these files that the new site would serve unless it is told not to. */
export function wouldServe(files: string[], layout: Layout): string[] {
  const dirs = dirsOf(layout);
  const collections = Object.fromEntries((layout.collections ?? []).map((path) => [path, { path }]));
  return files.filter((file) => locateFile(file, dirs, collections as Config['collections'])?.area === 'content');
}

/** A glob for this very file or folder. */
export function exactGlob(file: string): string {
  return `/${file.replace(/[{}]/g, '*')}`;
}

/** Few globs that match all of `unwanted` and none of `kept`: whole folders, else kinds of file, else single files. */
export function globsFor(unwanted: string[], kept: string[]): string[] {
  const kindOf = (file: string) => `${exactGlob(parentOf(file)).replace(/\/$/, '')}/*${/\.\w+$/.exec(file)?.[0] ?? ''}`;
  const keptFolders = new Set(['', ...kept.flatMap((file) => upwardFrom(parentOf(file)))]);
  const keptKinds = new Set(kept.map(kindOf));
  const kinds = Map.groupBy(unwanted, kindOf);
  const globs = unwanted.map((file) => {
    const folder = upwardFrom(parentOf(file)).findLast((each) => !keptFolders.has(each));
    const kind = kindOf(file);
    // A page that is written later must not be left out for its extension.
    const isWholeKind =
      !keptKinds.has(kind) && !/(\*|\.md|\.markdown|\.html)$/.test(kind) && (kinds.get(kind)?.length ?? 0) > 1;
    return folder ? exactGlob(folder) : isWholeKind ? kind : exactGlob(file);
  });
  return [...new Set(globs)];
}
