import { CONFIG_FILE } from '../../core/foundation/config/config.ts';
import { EdgefoldError, type Problem } from '../../core/foundation/problems/problem.ts';
import type { Root } from '../../core/foundation/release/release.ts';
import type { SourceChanges } from './source-changes.ts';

/** Stops files that are far more often a wrong folder than a wish. `base` is the last release from the files. */
export function requireSameSite(incoming: Root, base: Root | undefined): void {
  const remedy = 'Check the folder, and dirs.content in the config. If it is meant, add --force.';
  // Only a site that is all plain files, or whose pages were all made live, needs no page.
  if (incoming.pages === 0 && (base ? base.pages > 0 : incoming.files === 0)) {
    const message = base
      ? `These files have no pages, and the live site has ${base.pages}`
      : 'These files have no pages';
    throw new EdgefoldError({ code: 'SITE_EMPTY', message, remedy });
  }
  // With neither, the whole folder counts as content: a README, or a repository that has the site in a subfolder.
  const isBareFolder = incoming.configFile === undefined && incoming.config.dirs.content === '';
  if (isBareFolder && base && base.config.dirs.content !== '') {
    const message = `This folder has neither ${CONFIG_FILE} nor the live site’s folder ${base.config.dirs.content}`;
    throw new EdgefoldError({ code: 'SITE_DIFFERENT', message, remedy });
  }
}

/** Pages that were made live can be removed by files that never had another. */
export function requirePagesLeft(live: Root | undefined, served: Root): void {
  if (served.pages > 0 || !live?.pages) return;
  const message = `This would remove all ${live.pages} pages of the live site`;
  throw new EdgefoldError({ code: 'SITE_EMPTY', message, remedy: 'If it is meant, add --force.' });
}

/** A notice if a switch removes more than half of the pages. A page that has only moved is not removed. */
export function noticeOfPageLoss(live: Root | undefined, served: Root, changes: SourceChanges | undefined): Problem[] {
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
