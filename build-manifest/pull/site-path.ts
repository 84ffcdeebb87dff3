import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { join, sep } from 'node:path';
import { CONFIG_FILE } from '../../core/foundation/config/config.ts';
import { locateFile } from '../../core/foundation/files/location.ts';
import { mountsOf, sourcePathsOf } from '../../core/foundation/files/mounts.ts';
import { EdgefoldError } from '../../core/foundation/problems/problem.ts';
import { isSafePath } from '../../core/foundation/urls/request-path.ts';
import { loadConfig } from '../read/load-config.ts';
import { siteFolders } from '../read/site-folders.ts';

/**
 * Where on disk to write a file that a Worker names. It is taken only if it lies in one of the site's own folders, with
 * no hidden name and no link that leads out: a wrong `--to` must not be able to write just anywhere.
 */
export function pathOfSiteFile(file: string, dir: string): string {
  if (file === CONFIG_FILE) return join(dir, file);
  const { dirs, collections } = loadConfig(dir);
  // The edit that makes a folder a collection may come in the same pull.
  const location = locateFile(file, dirs, collections) ?? locateFile(file.replace(/(^|\/)_+(?=[^/]+\/)/g, '$1'), dirs);
  const named = sourcePathsOf(dirs).map((each) => join(realpathSync(dir), each));
  const roots = [...siteFolders(dir, dirs).map(({ path }) => path), ...named.filter(existsSync)].map(
    (each) => each + sep,
  );
  const isOwn = location && !location.theme && location.area !== 'bundles' && isSafePath(`/${location.name}`);
  const path = isOwn ? file.split('/').reduce(onDisk, dir) : '';
  const isMountedAlone = isOwn && mountsOf(dirs).some(({ source }) => source === file);
  if (isMountedAlone && path.normalize('NFC') === join(realpathSync(dir), file).normalize('NFC')) return path;
  if (roots.some((root) => path.startsWith(root) && !/(^|[\\/])\.(?!well-known)/.test(path.slice(root.length))))
    return path;
  throw new EdgefoldError({
    code: 'FILE_NAME_INVALID',
    message: `${file} is no part of this site`,
    remedy: 'Check that the folder and the address are of the same site.',
  });
}

/** A name may be stored with its accents decomposed, and may be a link. */
function onDisk(folder: string, name: string): string {
  const stored =
    existsSync(folder) && /[^ -~]/.test(name)
      ? readdirSync(folder).find((each) => each.normalize('NFC') === name)
      : undefined;
  const path = join(folder, stored ?? name);
  return existsSync(path) ? realpathSync(path) : join(existsSync(folder) ? realpathSync(folder) : folder, name);
}
