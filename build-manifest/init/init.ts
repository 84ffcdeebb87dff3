import { cpSync, existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { EdgefoldError } from '../../core/foundation/problems/problem.ts';
import { writeAtomically } from '../disk/disk.ts';
import { PACKAGE_ROOT } from '../package/root.ts';
import { absoluteSpec, installedFrom } from './origin.ts';
import { projectFiles, workerName } from './project-files.ts';

const STARTER_FOLDERS = ['content', 'public'];
/** A folder with only these counts as empty: it is a new repository, or Finder has opened it. */
const HARMLESS = ['.git', '.DS_Store'];

export interface Scaffolded {
  dir: string;
  /** The name of the Worker and of the site's package. */
  name: string;
  /** Where the site installs Edgefold from. */
  from: string;
  files: string[];
}

/** Makes a new site from the starter. This and all that it imports must run on Node 20. */
export function init(target: string, from?: string): Scaffolded {
  const dir = resolve(target);
  refuseUnlessEmpty(dir);
  const site = {
    folder: basename(dir),
    name: workerName(basename(dir)),
    from: from ? absoluteSpec(from, '.') : installedFrom(PACKAGE_ROOT),
  };
  const files = projectFiles(site);
  mkdirSync(dir, { recursive: true });
  for (const folder of STARTER_FOLDERS) cpSync(join(PACKAGE_ROOT, folder), join(dir, folder), { recursive: true });
  for (const [file, text] of Object.entries(files)) writeAtomically(join(dir, file), text);
  return { dir, name: site.name, from: site.from, files: [...STARTER_FOLDERS, ...Object.keys(files)] };
}

function refuseUnlessEmpty(dir: string): void {
  if (!existsSync(dir)) return;
  const isFolder = statSync(dir).isDirectory();
  if (isFolder && readdirSync(dir).every((name) => HARMLESS.includes(name))) return;
  throw new EdgefoldError({
    code: 'INIT_NOT_EMPTY',
    message: isFolder ? `The folder ${dir} is not empty` : `${dir} is a file`,
    remedy: 'Name a new folder. Pages that you have already need no init: `edgefold dev FOLDER` serves them.',
  });
}
