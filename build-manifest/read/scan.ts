import { existsSync, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import type { Config } from '../../core/foundation/config/config.ts';
import { whyLeftOut } from '../../core/foundation/config/left-out.ts';
import { type FileLocation, isSiteFolder, locateFile, THEME } from '../../core/foundation/files/location.ts';
import { join as joinName } from '../../core/foundation/files/names.ts';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import type { Generated } from '../generate/generated.ts';
import { PACKAGE_ROOT } from '../package/root.ts';
import { outerFiles, type SiteFolder, siteFolders } from './site-folders.ts';

const MAX_FOLDER_DEPTH = 40;

export interface SiteFile {
  /** Relative to the site folder, in NFC, with forward slashes. */
  file: string;
  /** Where it lies on disk. */
  path: string;
  location: FileLocation;
  size: number;
  /** Changes whenever the file does. */
  stamp: string;
  changedAt: number;
  /** Set if the file is generated. */
  origin?: Generated['origin'];
}

export interface Scan {
  files: Map<string, SiteFile>;
  warnings: Problem[];
  errors: Problem[];
}

/** Calls back once, when something in a folder changes. It gives a function that ends the watch. */
export type Watch = (folder: string, onChange: () => void) => () => void;

interface Folder {
  path: string;
  name: string;
  /** Tells this folder from another that is moved to the same path. */
  inode: number;
  /** The one file to read, where the folder itself is no part of the site. */
  only?: string;
}

interface Listing {
  files: SiteFile[];
  folders: Folder[];
  warnings: Problem[];
  isCurrent: boolean;
  unwatch: (() => void)[];
}

/** Finds every file of a site, and of the default theme. With a `watch`, it reads only folders that have changed. */
export class Scanner {
  readonly #dir: string;
  readonly #watch: Watch | undefined;
  #listings = new Map<string, Listing>();
  #rules = '';

  constructor(dir: string, watch?: Watch) {
    this.#dir = dir;
    this.#watch = watch;
  }

  scan(config: Config): Scan {
    const topFolders = siteFolders(this.#dir, config.dirs);
    const rules = JSON.stringify([config.dirs, config.collections, config.exclude, config.includeOnly, topFolders]);
    if (rules !== this.#rules) this.forget();
    this.#rules = rules;

    const scan: Scan = { files: new Map(), warnings: [], errors: [] };
    const unseen = new Map(this.#listings);
    const walk = (folder: Folder, above: string[]) => {
      if (above.length > MAX_FOLDER_DEPTH) {
        scan.errors.push(tooDeep(folder.name));
        return;
      }
      const key = JSON.stringify(folder);
      const known = this.#listings.get(key);
      const listing = known?.isCurrent ? known : this.#list(folder, [...above, folder.path], topFolders, config);
      if (listing === known) unseen.delete(key);
      if (this.#watch) this.#listings.set(key, listing);
      for (const each of listing.files) {
        if (scan.files.has(each.file)) scan.warnings.push(namedTwice(each.file));
        scan.files.set(each.file, each);
      }
      scan.warnings.push(...listing.warnings);
      for (const inner of listing.folders) walk(inner, [...above, folder.path]);
    };
    const theme = ['templates', 'styles'].map((name) => ({ name: THEME + name, path: join(PACKAGE_ROOT, name) }));
    for (const top of [...topFolders, ...outerFiles(this.#dir, config.dirs, topFolders), ...theme])
      walk({ ...top, inode: statSync(top.path).ino }, []);
    for (const [key, listing] of unseen) {
      for (const unwatch of listing.unwatch) unwatch();
      if (this.#listings.get(key) === listing) this.#listings.delete(key);
    }
    return scan;
  }

  /** Ends all watches, so that the next scan reads every folder. */
  forget(): void {
    for (const listing of this.#listings.values()) for (const unwatch of listing.unwatch) unwatch();
    this.#listings = new Map();
  }

  #list(folder: Folder, above: string[], topFolders: SiteFolder[], config: Config): Listing {
    const { dirs, collections } = config;
    const roots = topFolders.map(({ path }) => path);
    const listing: Listing = { files: [], folders: [], warnings: [], isCurrent: true, unwatch: [] };
    // A folder is watched before it is read, so that no change falls between the two.
    const watch = (path: string) => {
      const unwatch = this.#watch?.(path, () => {
        listing.isCurrent = false;
      });
      if (unwatch) listing.unwatch.push(unwatch);
    };
    watch(folder.path);
    for (const item of readFolder(folder.path)) {
      if (folder.only !== undefined && item.name.normalize('NFC') !== folder.only) continue;
      const file = joinName(folder.name, item.name.normalize('NFC'));
      const location = item.isDirectory() ? undefined : locateFile(file, dirs, collections);
      const mayEnter = !item.isFile() && (file.startsWith(THEME) || isSiteFolder(file, dirs, collections));
      // Each top folder is walked by itself.
      if ((!location && !mayEnter) || topFolders.some(({ name }) => name === file)) continue;
      const leftOut = whyLeftOut(file, config);
      if (leftOut) {
        const { isExpected, ...warning } = leftOut;
        if (!isExpected) listing.warnings.push(warning);
        continue;
      }
      const itemPath = `${folder.path}${sep}${item.name}`;
      const path = item.isSymbolicLink() ? follow(itemPath, roots, above) : itemPath;
      if (path === undefined) {
        const leadsToTopFolder = topFolders.some(({ name }) => name.startsWith(`${file}/`));
        if (!leadsToTopFolder) listing.warnings.push(linkSkipped(file));
        continue;
      }
      if (path !== itemPath) watch(dirname(path));
      const stats = statSync(path, { throwIfNoEntry: false });
      if (mayEnter && stats?.isDirectory()) listing.folders.push({ path, name: file, inode: stats.ino });
      else if (location && stats?.isFile()) listing.files.push(siteFile(file, path, location, stats));
    }
    return listing;
  }
}

/** A folder may go between being seen and being read. */
function readFolder(path: string) {
  return existsSync(path) ? readdirSync(path, { withFileTypes: true }) : [];
}

function follow(link: string, roots: string[], above: string[]): string | undefined {
  if (!existsSync(link)) return undefined;
  const real = realpathSync(link);
  const root = roots.find((each) => real.startsWith(each + sep));
  if (!root) return undefined;
  // A link must not be a way to publish `.env` or `.git` either.
  const isHidden = real.slice(root.length).includes(`${sep}.`);
  return isHidden || above.includes(real) ? undefined : real;
}

function siteFile(
  file: string,
  path: string,
  location: FileLocation,
  { size, mtimeMs, ctimeMs, ino }: Stats,
): SiteFile {
  const stamp = `${size} ${mtimeMs} ${ctimeMs} ${ino}`;
  return { file, path, location, size, stamp, changedAt: Math.max(mtimeMs, ctimeMs) };
}

function linkSkipped(file: string): Problem {
  const message = 'This link is not published: it is broken, loops, or leads to something hidden or outside the site';
  return { code: 'SYMLINK_SKIPPED', message, remedy: 'Copy its target into the site.', file };
}

function namedTwice(file: string): Problem {
  const message = 'Two files have this name, with its accents stored differently; one is left out';
  return { code: 'FILE_NAME_TWICE', message, remedy: 'Remove one.', file };
}

function tooDeep(file: string): Problem {
  const message = `Folders nest more than ${MAX_FOLDER_DEPTH} deep here`;
  return { code: 'FOLDER_TOO_DEEP', message, remedy: 'Move the files nearer to the top.', file };
}
