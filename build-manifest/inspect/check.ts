import { checkSiteValues } from '../../core/build/check/check-site-values.ts';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import { offlineSite } from '../../core/serve/site/offline-site.ts';
import { Builder, withBuild } from '../build/builder.ts';
import type { Reporting } from '../read/progress.ts';
import { atNewPlaces, checkOtherPages, failsForVisitor } from './check-other-pages.ts';
import { checkPages } from './check-pages.ts';
import { staleTranslations } from './stale-translations.ts';

export interface Checked {
  pages: number;
  links: number;
  errors: Problem[];
  warnings: Problem[];
}

/** Builds a site, renders all of it, and follows every link. It writes only the cache. */
export function check({ dir, drafts, ...reporting }: Reporting & { dir: string; drafts?: boolean }): Promise<Checked> {
  const builder = new Builder(dir, reporting);
  return withBuild(builder, { drafts }, async (built) => {
    const site = offlineSite({
      release: built.release,
      renderer: built.renderer,
      nodes: builder.nodes,
      now: Date.now(),
    });
    const { links, errors, warnings } = await checkPages(site, builder.dir);
    const known = [...built.result.errors, ...errors];
    const unreached = [...built.result.warnings.filter(failsForVisitor), ...(await checkOtherPages(site))];
    const ofBuild = built.result.warnings.filter((warning) => !failsForVisitor(warning));
    return {
      pages: built.result.pages,
      links,
      errors: [...known, ...atNewPlaces(unreached, known)],
      warnings: [
        ...ofBuild,
        ...checkSiteValues(built.release.root),
        ...warnings,
        ...(await staleTranslations(site, builder.dir)),
      ],
    };
  });
}
