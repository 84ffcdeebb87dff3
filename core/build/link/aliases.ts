import { routeKey } from '../../foundation/release/rows.ts';
import { isAlways } from '../../foundation/schedule/schedule.ts';
import { groupOf, groupRange } from '../../foundation/tree/table.ts';
import { type ReleaseWriter, tableRow } from './release-writer.ts';

/**
 * An alias's key in `claims`. Each page with the alias gets a key, which sorts next to the key of a page at that path.
 */
export function aliasClaim(path: string, file: string): string {
  return `${path}\t${file}`;
}

/** The path of a claim, if it is an alias's. */
export function aliasedPath(claim: string): string | undefined {
  return /^(\/|\t)/.test(claim) && claim.includes('\t') ? groupOf(claim) : undefined;
}

/**
 * Updates the route of each changed alias. If several pages have the same alias, the first visible page gets it. A page
 * with a fixed path has the same key in `routes` as an alias of that path, and keeps it.
 */
export async function linkAliases(writer: ReleaseWriter): Promise<void> {
  const edits = writer.edits('routes');
  const keyOf = (path: string) => routeKey({ locale: '', path, fixed: true });
  const freed = [...edits].flatMap(([key, row]) => (row === null && key.startsWith(keyOf('')) ? key.slice(1) : []));
  const paths = new Set([...[...writer.edits('claims').keys()].flatMap((claim) => aliasedPath(claim) ?? []), ...freed]);
  await writer.flush('claims');
  for (const path of paths) {
    const key = keyOf(path);
    const isPage = edits.has(key) ? edits.get(key) : (await writer.table('routes').get(key))?.value.kind === 'page';
    if (isPage) continue;
    const rows = await writer.table('claims').rows(groupRange(path));
    const chosen = rows.find((row) => isAlways(row.schedule)) ?? rows.find((row) => row.schedule.length > 0) ?? rows[0];
    const to = chosen?.value.to;
    if (chosen && to) writer.replace([], [tableRow('routes', key, { kind: 'alias', to }, chosen.schedule)]);
    else edits.set(key, null);
  }
}
