import type { Config } from '../../core/foundation/config/config.ts';
import { contentNameOf, locateFile } from '../../core/foundation/files/location.ts';
import type { NewConfig, OldUrl } from './old-site/migration.ts';

/**
 * The config, with a mount for each page that the old tool published and that is private here, since a name in its path
 * starts with `_`. Gives nothing if there is no such page.
 */
export function withUnderscoredPages(
  config: NewConfig,
  oldUrls: OldUrl[],
  { dirs, collections }: Config,
): NewConfig | undefined {
  const mounts = oldUrls.flatMap(({ file }) => {
    const name = file === undefined || locateFile(file, dirs, collections) ? undefined : contentNameOf(file, dirs);
    return name !== undefined && /(^|\/)_/.test(name) ? [[file, name]] : [];
  });
  return mounts.length > 0 ? { ...config, mounts: { ...config.mounts, ...Object.fromEntries(mounts) } } : undefined;
}
