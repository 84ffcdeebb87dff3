import { EdgefoldError, type Problem } from '../../core/shared/problems/problem.ts';
import type { Root } from '../../core/shared/release/release.ts';
import type { SourceChanges } from './source-changes.ts';

/** A switch of releases: the files being published, those with the live edits over them, and what is served now. */
export interface Switch {
  incoming: Root;
  served: Root;
  live: Root | undefined;
}

/** Files with no pages are far more often a wrong folder than a wish. Only a site that is all plain files needs none. */
export function requirePages({ incoming, served, live }: Switch): void {
  const losesPages = live ? served.pages < live.pages : incoming.files === 0;
  if (incoming.pages > 0 || !losesPages) return;
  throw new EdgefoldError({
    code: 'SITE_EMPTY',
    message: live ? `These files have no pages, and the live site has ${live.pages}` : 'These files have no pages',
    remedy: 'Check the folder, and dirs.content in the config. If it is meant, add --force.',
  });
}

/** A notice if a switch removes more than half of the pages. A page that has only moved is not removed. */
export function noticeOfPageLoss({ served, live }: Switch, changes: SourceChanges | undefined): Problem[] {
  if (!live) return [];
  const all = [...(changes?.values() ?? [])];
  const arrived = new Set(all.map(({ after }) => after?.hash));
  const gone = all.filter(({ before, after }) => before?.page && !after && !arrived.has(before.hash)).length;
  const removed = Math.min(live.pages, Math.max(gone, live.pages - served.pages));
  if (removed * 2 <= live.pages) return [];
  return [
    {
      code: 'MOST_PAGES_REMOVED',
      message: `This removes ${removed} of the site’s ${live.pages} pages`,
      remedy: 'If that was not meant, `edgefold rollback` brings them back.',
    },
  ];
}
