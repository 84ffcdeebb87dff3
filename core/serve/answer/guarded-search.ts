import type { Config } from '../../foundation/config/config.ts';
import { type Address, canonicalPath } from '../../foundation/urls/address.ts';
import type { Site } from '../site/site.ts';

/** Whether the site's own middleware lets this visitor see what is at a path. */
export type MaySee = (path: string) => Promise<boolean>;

/**
 * The paths by which a guard may know a page. Under `prefix-all`, `/members/` only redirects to `/en/members/`, yet it
 * is what the page's files and its owner call it.
 */
export function guardedPathsOf(address: Address, config: Config, pageNumber = 1): string[] {
  const unprefixed = { ...config, locales: { ...config.locales, strategy: 'prefix-other' as const } };
  const rules = config.locales.strategy === 'prefix-all' ? [config, unprefixed] : [config];
  return [...new Set(rules.map((each) => canonicalPath(address, each, pageNumber)))];
}

export async function maySeePage(address: Address, config: Config, maySee: MaySee): Promise<boolean> {
  return (await Promise.all(guardedPathsOf(address, config).map(maySee))).every(Boolean);
}

/** The site with a search that leaves out the pages which the visitor may not see. */
export function withGuardedSearch(site: Site, maySee: MaySee | undefined): Site {
  if (!maySee) return site;
  const { config } = site.release.root;
  return {
    ...site,
    async search(request) {
      const found = await site.search(request);
      const isAllowed = await Promise.all(found.hits.map(({ summary }) => maySeePage(summary, config, maySee)));
      const hits = found.hits.filter((_, index) => isAllowed[index]);
      return { ...found, hits, total: found.total - (found.hits.length - hits.length) };
    },
  };
}
