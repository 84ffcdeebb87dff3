import type { Config } from '../../foundation/config/config.ts';
import { contentNameOf, filesNamed } from '../../foundation/files/location.ts';
import { mountsOf, sourcePathsOf } from '../../foundation/files/mounts.ts';
import { extensionOf, isWithin } from '../../foundation/files/names.ts';
import { includedFile } from './include-rules.ts';

/** The names in the content that a link may mean if it follows the folders on disk. `from` is the linking page's name. */
export function namesByDiskPath(path: string, from: string, { dirs }: Config): string[] {
  if (mountsOf(dirs).length === 0 || path === '') return [];
  const nameOf = (target: string | undefined) => target && contentNameOf(target, dirs, extensionOf(path) !== '');
  return filesNamed(from, dirs).flatMap((file) => {
    const target = includedFile(file, path);
    return nameOf(target) || nameOf(file.startsWith('../') ? backInSite(target, dirs) : undefined) || [];
  });
}

/**
 * A link from outside comes back through the site's own folder, whose name no release knows. So `../website/blog/a.md`
 * is taken for `blog/a.md`, provided that the config names `blog`.
 */
function backInSite(target: string, dirs: Config['dirs']): string | undefined {
  const segments = target.split('/');
  const rest = segments.slice(2 * (segments.lastIndexOf('..') + 1)).join('/');
  return sourcePathsOf(dirs).some((folder) => folder !== '' && isWithin(rest, folder)) ? rest : undefined;
}
