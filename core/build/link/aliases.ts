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

/** Updates the route of each changed alias. If several pages have the same alias, the first visible page gets it. */
export async function linkAliases(writer: ReleaseWriter): Promise<void> {
  const paths = new Set([...writer.edits('claims').keys()].flatMap((claim) => aliasedPath(claim) ?? []));
  await writer.flush('claims');
  for (const path of paths) {
    const rows = await writer.table('claims').rows(groupRange(path));
    const chosen = rows.find((row) => isAlways(row.schedule)) ?? rows.find((row) => row.schedule.length > 0) ?? rows[0];
    const key = routeKey({ locale: '', path, fixed: true });
    const to = chosen?.value.to;
    if (chosen && to) {
      writer.replace([], [tableRow('routes', key, { kind: 'alias', to }, chosen.schedule)]);
    } else if (!writer.edits('routes').get(key)) {
      // The alias is gone, and no page has just taken its path.
      writer.edits('routes').set(key, null);
    }
  }
}
