import { parentOf, upwardFrom } from '../../../core/foundation/files/names.ts';

/** A glob for `exclude` or `defaults` that stands for one file or folder of the site. */
export function globOf(file: string): string {
  return `/${file.replace(/[*{}]/g, '*')}`;
}

/** A glob for what matches `pattern` in this very folder, which may be the site's own. */
export function globIn(folder: string, pattern: string): string {
  return `${globOf(folder).replace(/\/$/, '')}/${pattern}`;
}

/** Few globs that match all of `unwanted` and none of `kept`: whole folders, else kinds of file, else single files. */
export function globsFor(unwanted: string[], kept: string[]): string[] {
  const kindOf = (file: string) => globIn(parentOf(file), `*${/\.\w+$/.exec(file)?.[0] ?? ''}`);
  const keptFolders = new Set(['', ...kept.flatMap((file) => upwardFrom(parentOf(file)))]);
  const keptKinds = new Set(kept.map(kindOf));
  const kinds = Map.groupBy(unwanted, kindOf);
  const globs = unwanted.map((file) => {
    const folder = upwardFrom(parentOf(file)).findLast((each) => !keptFolders.has(each));
    const kind = kindOf(file);
    // A page that is written later must not be left out for its extension.
    const isWholeKind =
      !keptKinds.has(kind) && !/(\*|\.md|\.markdown|\.html)$/.test(kind) && (kinds.get(kind)?.length ?? 0) > 1;
    return folder ? globOf(folder) : isWholeKind ? kind : globOf(file);
  });
  return [...new Set(globs)];
}
