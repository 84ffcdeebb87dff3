import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { CONFIG_FILE, type Config } from '../../core/foundation/config/config.ts';
import { parseConfig } from '../../core/foundation/config/parse-config.ts';
import { decodeText } from '../../core/foundation/formats/decode.ts';
import { EdgefoldError, inFile, type Problem } from '../../core/foundation/problems/problem.ts';
import { checkMounts } from './check-mounts.ts';
import { isFolder, siteFolders } from './site-folders.ts';

/** Reads a site's edgefold.yaml, which may be absent, and fills in the defaults. Throws with every mistake in it. */
export function loadConfig(dir = '.'): Config {
  return readConfig(dir).config;
}

/** Like `loadConfig`, with the file's warnings. `given` is read in place of the file. */
export function readConfig(dir: string, given?: Uint8Array): { config: Config; warnings: Problem[] } {
  requireSiteFolder(dir);
  const path = join(dir, CONFIG_FILE);
  if (!existsSync(path) && existsSync(join(dir, 'edgefold.yml'))) {
    const remedy = `Rename it to ${CONFIG_FILE}.`;
    throw new EdgefoldError({
      code: 'CONFIG_INVALID',
      message: 'This file is not read under this name',
      remedy,
      file: 'edgefold.yml',
    });
  }
  const bytes = given ?? (existsSync(path) ? readFileSync(path) : new Uint8Array());
  const { text, warnings } = inFile(CONFIG_FILE, () => decodeText(bytes));
  // A broken symlink counts as a content folder. Otherwise the site's whole folder would be published instead.
  const hasContent = isFolder(join(dir, 'content')) || isLink(join(dir, 'content'));
  const config = parseConfig(text, hasContent ? 'content' : '');
  const { content } = config.dirs;
  if (content && isLink(join(dir, content)) && !siteFolders(dir, config.dirs).some(({ name }) => name === content)) {
    throw new EdgefoldError({
      code: 'CONFIG_INVALID',
      message: `${content} is a link that is broken, or leads to a hidden folder or to one that holds the site`,
      remedy: `Point it at the folder of the pages, or name that folder as dirs.content in ${CONFIG_FILE}.`,
    });
  }
  if (!isFolder(join(dir, config.dirs.content))) {
    throw new EdgefoldError({
      code: 'CONFIG_INVALID',
      message: `dirs.content names ${config.dirs.content}, which is not a folder`,
      remedy: 'Create the folder, or correct the name.',
      file: CONFIG_FILE,
      line: text.split('\n').findIndex((line) => /\bcontent\s*:/.test(line)) + 1 || 1,
    });
  }
  return {
    config,
    warnings: [...warnings.map((warning) => ({ ...warning, file: CONFIG_FILE })), ...checkMounts(dir, config, text)],
  };
}

export function requireSiteFolder(dir: string): void {
  if (isFolder(dir)) return;
  throw new EdgefoldError({
    code: 'SITE_NOT_FOUND',
    message: `There is no folder ${resolve(dir)}`,
    remedy: 'Check the path.',
  });
}

function isLink(path: string): boolean {
  return isFolder(dirname(path)) && lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() === true;
}
