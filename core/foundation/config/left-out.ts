import { leftoverOf } from '../files/leftovers.ts';
import { BUNDLE, THEME } from '../files/location.ts';
import { sourcePathsOf } from '../files/mounts.ts';
import { baseOf, upwardFrom } from '../files/names.ts';
import type { Problem } from '../problems/problem.ts';
import { matchGlob } from '../urls/glob.ts';
import { CONFIG_FILE, type Config } from './config.ts';

/** `isExpected` if nobody would wonder why the file is not published. */
export type LeftOut = Problem & { isExpected: boolean };

/**
 * Why a file or folder within the site's folders is kept out of a release. This is separate from `locateFile`, which
 * must still locate such files in older releases.
 */
export function whyLeftOut(
  file: string,
  config: Pick<Config, 'exclude' | 'includeOnly' | 'dirs'>,
): LeftOut | undefined {
  const { dirs } = config;
  if (file.startsWith(THEME) || file.startsWith(BUNDLE)) return undefined;
  for (const key of ['exclude', 'includeOnly'] as const) {
    const glob = config[key]?.find((each) => isExcludedBy(each, file));
    if (glob === undefined) continue;
    const message = `${file} is left out of the site by "${glob}" under ${key} in ${CONFIG_FILE}`;
    const remedy = `Use another path, or change ${key} in the files and publish.`;
    return { code: 'FILE_EXCLUDED', message, remedy, file, isExpected: true };
  }
  // A folder that the config names is wanted, whatever it is called.
  const isConfigured = (path: string) => sourcePathsOf(dirs).some((dir) => `${dir}/`.startsWith(`${path}/`));
  for (const path of upwardFrom(file)) {
    const leftover = leftoverOf(baseOf(path));
    if (!leftover || isConfigured(path)) continue;
    const message = `${path} looks like ${leftover.what}, so it is not published`;
    const remedy = `Rename it to publish it. Otherwise remove it, or list it under exclude in ${CONFIG_FILE}.`;
    return { code: 'FILE_LEFT_OUT', message, remedy, file, isExpected: leftover.isCertain };
  }
  return undefined;
}

/**
 * As in .gitignore, excluding a folder excludes its contents, and a glob with no slash before its end matches at any
 * depth.
 */
export function isExcludedBy(glob: string, file: string): boolean {
  const anchored = /\/./.test(glob) ? glob : `**/${glob}`;
  return upwardFrom(file).some((path) => path !== '' && matchGlob(anchored, `/${path}`) !== undefined);
}
