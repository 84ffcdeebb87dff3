import { realpathSync, statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import type { Config } from '../../core/foundation/config/config.ts';
import { mountsOf, sourcePathsOf } from '../../core/foundation/files/mounts.ts';
import { baseOf, isWithin, parentOf } from '../../core/foundation/files/names.ts';

export interface SiteFolder {
  /** Relative to the site folder, as the config has it. */
  name: string;
  /** Where it really lies. */
  path: string;
}

/**
 * The site's folder, and each of `dirs` that lies elsewhere: outside it, or behind a link. A link is not followed to a
 * hidden folder such as `.git`, or to one that holds the site itself.
 */
export function siteFolders(dir: string, dirs: Config['dirs']): SiteFolder[] {
  const site = realpathSync(dir);
  const elsewhere = [...new Set(sourcePathsOf(dirs))].flatMap((name) => {
    if (!isFolder(join(dir, name))) return [];
    const path = realpathSync(join(dir, name));
    if (name.startsWith('..')) return { name, path };
    if (path === join(site, name)) return [];
    const steps = relative(site, path)
      .split(sep)
      .filter((step) => step !== '..' && step !== '');
    return steps.length === 0 || steps.some((step) => step.startsWith('.')) ? [] : { name, path };
  });
  return [{ name: '', path: site }, ...elsewhere];
}

/** The mounted files that lie outside all of `folders`, each as its folder and its name there. */
export function outerFiles(
  dir: string,
  dirs: Config['dirs'],
  folders: SiteFolder[],
): (SiteFolder & { only: string })[] {
  return mountsOf(dirs).flatMap(({ source }) => {
    const isCovered = folders.some(({ name }) => name !== '' && isWithin(source, name));
    const parent = join(dir, parentOf(source));
    if (!source.startsWith('../') || isCovered || !isFolder(parent)) return [];
    return { name: parentOf(source), path: realpathSync(parent), only: baseOf(source) };
  });
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'ELOOP'].includes((error as NodeJS.ErrnoException).code ?? '')) return false;
    throw error;
  }
}
