import { CONFIG_FILE, type Config } from '../../core/foundation/config/config.ts';
import { isExcludedBy } from '../../core/foundation/config/left-out.ts';
import { sourcePathsOf, sourcesOfName } from '../../core/foundation/files/mounts.ts';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import type { SiteFile } from './scan.ts';

/** Warns of a glob that was written from the content folder, and so leaves its files published. */
export function checkExclude(files: Map<string, SiteFile>, { exclude, dirs }: Config): Problem[] {
  return exclude.flatMap((glob) => {
    const isFromSite = sourcePathsOf(dirs).some((dir) => `${glob.replace(/^\//, '')}/`.startsWith(`${dir}/`));
    if (isFromSite || !/\/./.test(glob)) return [];
    const missed = files
      .values()
      .find(({ location }) => location.area === 'content' && isExcludedBy(glob, location.name));
    if (!missed) return [];
    return {
      code: 'EXCLUDE_MISSED',
      message: `"${glob}" does not exclude ${missed.file}, since globs start at the site’s folder`,
      remedy: `Write "${sourcesOfName(glob.replace(/^\//, ''), dirs).find((each) => isExcludedBy(each, missed.file)) ?? missed.file}".`,
      file: CONFIG_FILE,
    };
  });
}
