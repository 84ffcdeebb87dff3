import { storedIncludes } from '../../core/build/link/include-rows.ts';
import { globOf } from './old-site/globs.ts';
import type { NewConfig, OldUrl } from './old-site/migration.ts';
import type { OldSite } from './old-site/old-site.ts';
import { visiblePages } from './old-urls.ts';
import type { Trial } from './trial.ts';

/**
 * The config, with every page kept out that visitors would see and that the old tool did not publish. Gives nothing if
 * there is no such page. A page that others include stays readable for them.
 */
export async function withoutUnpublished(
  config: NewConfig,
  oldUrls: OldUrl[],
  { site }: Trial,
  old: OldSite,
): Promise<NewConfig | undefined> {
  const published = new Set(oldUrls.map(({ file }) => file?.normalize()));
  const extra = [...(await visiblePages(site)).keys()].filter((file) => !published.has(file)).sort();
  if (extra.length === 0) return undefined;
  const included = new Set((await storedIncludes(site.release.root, site.nodes)).map(({ included }) => included.file));
  for (const file of extra) {
    const remedy = 'To publish it, remove it from exclude or includeOnly in edgefold.yaml.';
    old.note({
      code: 'PAGE_KEPT_OUT',
      message: 'The old site did not publish this page, so it is kept out',
      remedy,
      file,
    });
  }
  return {
    ...config,
    exclude: [...(config.exclude ?? []), ...extra.filter((file) => !included.has(file)).map(globOf)],
    includeOnly: [...(config.includeOnly ?? []), ...extra.filter((file) => included.has(file)).map(globOf)],
  };
}
