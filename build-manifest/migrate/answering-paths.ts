import { tableOf } from '../../core/foundation/release/release.ts';
import type { Site } from '../../core/serve/site/site.ts';
import { visiblePages } from './old-urls.ts';

/** The paths of a site's visible pages and of its files. */
export async function answeringPaths(site: Site): Promise<string[]> {
  const files = await tableOf(site.release.root, 'files', site.nodes).rows();
  return [...(await visiblePages(site)).values(), ...files.map(({ value }) => value.path)];
}
