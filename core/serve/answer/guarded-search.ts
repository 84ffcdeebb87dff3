import { canonicalPath } from '../../shared/urls/address.ts';
import type { Site } from '../site/site.ts';

/** Whether the site's own middleware lets this visitor see what is at a path. */
export type MaySee = (path: string) => Promise<boolean>;

/** The site with a search that leaves out the pages which the visitor may not see. */
export function withGuardedSearch(site: Site, maySee: MaySee | undefined): Site {
  if (!maySee) return site;
  const { config } = site.release.root;
  return {
    ...site,
    async search(request) {
      const found = await site.search(request);
      const isAllowed = await Promise.all(found.hits.map(({ summary }) => maySee(canonicalPath(summary, config))));
      const hits = found.hits.filter((_, index) => isAllowed[index]);
      return { ...found, hits, total: found.total - (found.hits.length - hits.length) };
    },
  };
}
