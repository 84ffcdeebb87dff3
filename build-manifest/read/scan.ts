import { existsSync, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { Config } from '../../core/config/config.ts';
import { join as joinName } from '../../core/files/names.ts';
import { isSiteFolder, type Place, placeOf, THEME } from '../../core/files/place.ts';
import type { Problem } from '../../core/problems/problem.ts';
import type { Generated } from '../generate/generated.ts';
import { PACKAGE_ROOT } from '../package-root.ts';

export interface SiteFile {
  /** Relative to the site folder, in NFC, with forward slashes. */
  file: string;
  /** Where it lies on disk. */
  path: string;
  place: Place;
  size: number;
  /** Changes whenever the file does. */
  stamp: string;
  changedAt: number;
  /** Set if it is not on disk under its name. */
  origin?: Generated['origin'];
}

export interface Scan {
  files: Map<string, SiteFile>;
  warnings: Problem[];
}

/** Every file of a site, and of the default theme. */
export function scanSite(dir: string, { dirs, collections }: Config): Scan {
  const scan: Scan = { files: new Map(), warnings: [] };
  const outside = Object.values(dirs).filter((each) => each.startsWith('..') && existsSync(join(dir, each)));
  const roots = [dir, ...outside.map((each) => join(dir, each))].map((each) => realpathSync(each));
  const skip = (file: string, code: string, message: string, remedy: string) =>
    void scan.warnings.push({ code, message, remedy, file });

  const follow = (path: string, file: string, above: string[]): string | undefined => {
    const real = existsSync(path) ? realpathSync(path) : undefined;
    const root = roots.find((each) => real?.startsWith(each + sep));
    // A link must not be a way to publish `.env` or `.git` either.
    if (real && root && !above.includes(real) && !real.slice(root.length).includes(`${sep}.`)) return real;
    const message = 'This link is not published: it is broken, loops, or leads to something hidden or outside the site';
    return skip(file, 'SYMLINK_SKIPPED', message, 'Copy its target into the site.');
  };

  const add = (file: string, path: string, place: Place, { size, mtimeMs, ctimeMs, ino }: Stats) => {
    if (scan.files.has(file)) {
      skip(
        file,
        'FILE_NAME_TWICE',
        'Two files have this name, with its accents stored differently; one is left out',
        'Remove one.',
      );
    }
    scan.files.set(file, {
      file,
      path,
      place,
      size,
      stamp: `${size} ${mtimeMs} ${ctimeMs} ${ino}`,
      changedAt: Math.max(mtimeMs, ctimeMs),
    });
  };

  const walk = (folderPath: string, folder: string, above: string[]) => {
    for (const item of readdirSync(folderPath, { withFileTypes: true })) {
      const file = joinName(folder, item.name.normalize('NFC'));
      const place = item.isDirectory() ? undefined : placeOf(file, dirs, collections);
      const mayEnter = !item.isFile() && (file.startsWith(THEME) || isSiteFolder(file, dirs, collections));
      if (!place && !mayEnter) continue;
      const given = `${folderPath}${sep}${item.name}`;
      const path = item.isSymbolicLink() ? follow(given, file, above) : given;
      const stats = path === undefined ? undefined : statSync(path, { throwIfNoEntry: false });
      if (path && mayEnter && stats?.isDirectory()) walk(path, file, [...above, path]);
      else if (path && place && stats?.isFile()) add(file, path, place, stats);
    }
  };

  for (const [index, folder] of ['', ...outside].entries())
    walk(roots[index] as string, folder, [roots[index] as string]);
  for (const folder of ['templates', 'styles']) walk(join(PACKAGE_ROOT, folder), `${THEME}${folder}`, []);
  return scan;
}
