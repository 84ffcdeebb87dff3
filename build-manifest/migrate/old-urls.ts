import { isUnrouted } from '../../core/foundation/collections/collection.ts';
import { tableOf } from '../../core/foundation/release/release.ts';
import { Moment } from '../../core/foundation/schedule/schedule.ts';
import { canonicalPath, decodeLeniently } from '../../core/foundation/urls/address.ts';
import { sitePathOf } from '../../core/foundation/urls/base-path.ts';
import { splitTarget } from '../../core/foundation/urls/link-key.ts';
import { answer } from '../../core/serve/answer/answer.ts';
import { resolve } from '../../core/serve/answer/resolve.ts';
import { ReleaseReader } from '../../core/serve/site/release-reader.ts';
import type { Site } from '../../core/serve/site/site.ts';
import type { OldUrl } from './old-site/migration.ts';

const MAX_REDIRECTS = 10;

export interface TriedUrl extends OldUrl {
  /** `taken`: another page answers there. */
  outcome: 'direct' | 'redirected' | 'taken' | 'lost';
  /** For one that is lost: where a redirect should lead, if there is such a place. */
  target?: string;
}

/** The path of each page that visitors can see, by its file. */
export async function visiblePages({ release: { root }, nodes, now }: Site): Promise<Map<string, string>> {
  const rows = await tableOf(root, 'routes', nodes).rows();
  return new Map(
    rows.flatMap(({ value: route, schedule }) =>
      route.kind === 'page' && !isUnrouted(route.card) && new Moment(now).sees(schedule)
        ? [[route.file, canonicalPath(route.card, root.config)] as const]
        : [],
    ),
  );
}

/** Asks the new site for each old URL, and follows its redirects to see whether they end at the same page. */
export async function tryOldUrls(oldUrls: OldUrl[], site: Site): Promise<TriedUrl[]> {
  const pages = await visiblePages(site);
  const tried: TriedUrl[] = [];
  for (const old of oldUrls) {
    const wanted = old.file === undefined ? undefined : pages.get(old.file.normalize());
    const end = await endOf(old.path.normalize(), site);
    if (!end) {
      const canUse = old.to !== undefined && (await endOf(sitePathIn(old.to), site));
      tried.push({ ...old, outcome: 'lost', target: wanted ?? (canUse ? old.to : undefined) });
    } else if (wanted !== undefined && end.path !== wanted) tried.push({ ...old, outcome: 'taken' });
    else tried.push({ ...old, outcome: end.hops === 0 ? 'direct' : 'redirected' });
  }
  return tried;
}

/** Where a path ends after its redirects, or nothing if no answer is there. An address on another site is an end. */
async function endOf(path: string, site: Site, hops = 0): Promise<{ path: string; hops: number } | undefined> {
  if (!path.startsWith('/')) return { path, hops };
  const route = hops > MAX_REDIRECTS ? undefined : await resolve(path, new ReleaseReader(site));
  if (!route || (route.kind === 'view' && route.pageNumber > 1 && (await isPastTheEnd(path, site)))) return undefined;
  let location: string | undefined;
  if (route.kind === 'redirect') location = route.location;
  if (route.kind === 'negotiate') location = Object.values(route.choices)[0];
  if (location === undefined) return { path, hops };
  const next = location.startsWith('/') ? sitePathOf(location, site.release.root.config) : undefined;
  return endOf(next === undefined ? location.replace(/^\/+/, '') : sitePathIn(next), site, hops + 1);
}

/** Only rendering tells how many pages a list has. */
async function isPastTheEnd(path: string, site: Site): Promise<boolean> {
  const { body } = await answer({ path }, site);
  return body.kind === 'text' && body.status === 404;
}

function sitePathIn(url: string): string {
  return decodeLeniently(splitTarget(url)[0]);
}
