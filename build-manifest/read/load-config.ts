import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { decodeText } from '../../core/compile/decode.ts';
import { CONFIG_FILE, type Config } from '../../core/config/config.ts';
import { parseConfig } from '../../core/config/parse-config.ts';
import { EdgefoldError, inFile } from '../../core/problems/problem.ts';

/** Reads a site's edgefold.yaml, which may be absent, and fills in the defaults. Throws with every mistake in it. */
export function loadConfig(dir = '.'): Config {
  if (!isFolder(dir)) {
    throw new EdgefoldError({
      code: 'SITE_NOT_FOUND',
      message: `There is no folder ${resolve(dir)}`,
      remedy: 'Check the path.',
    });
  }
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
  const text = existsSync(path) ? inFile(CONFIG_FILE, () => decodeText(readFileSync(path)).text) : '';
  const config = parseConfig(text, isFolder(join(dir, 'content')) ? 'content' : '');
  if (!isFolder(join(dir, config.dirs.content))) {
    throw new EdgefoldError({
      code: 'CONFIG_INVALID',
      message: `dirs.content names ${config.dirs.content}, which is not a folder`,
      remedy: 'Create the folder, or correct the name.',
      file: CONFIG_FILE,
      line: text.split('\n').findIndex((line) => /\bcontent\s*:/.test(line)) + 1 || 1,
    });
  }
  return config;
}

function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}
