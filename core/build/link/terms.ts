import { lists } from '../../shared/release/lists.ts';
import type { TermSummary } from '../../shared/release/rows.ts';
import { isAlways, type Schedule, union } from '../../shared/schedule/schedule.ts';
import { type Ref, refOfRow, summarize } from '../../shared/tree/node.ts';
import { groupRange } from '../../shared/tree/table.ts';
import { member, type ReleaseWriter } from './release-writer.ts';

/** Brings each taxonomy's list of terms up to date, given the lists that changed. */
export async function linkTerms(writer: ReleaseWriter, changedLists: Iterable<string>): Promise<void> {
  for (const list of changedLists) {
    const [, locale, field, slug] = /^term:([^:]*):([^:]*):(.*)$/s.exec(list) ?? [];
    if (locale === undefined || field === undefined || slug === undefined) continue;
    const term = await describeTerm(writer, list, slug);
    const [, row] = member('lists', lists.terms(locale, field), slug, term.summary, term.schedule);
    writer.edits('lists').set(row.key, term.summary.count > 0 ? row : null);
  }
}

/** Once one page is known to be visible at all times, whole shards are counted unread. */
async function describeTerm(
  writer: ReleaseWriter,
  list: string,
  slug: string,
): Promise<{ summary: TermSummary; schedule: Schedule }> {
  const parts: Omit<Ref, 'id'>[] = [];
  const schedules: Schedule[] = [];
  let name: string | undefined;
  let steady = false;
  await writer.table('lists').walk(groupRange(list), {
    pass: (ref) => steady && parts.push(ref) > 0,
    visit(row) {
      parts.push(refOfRow(row));
      if (steady) return true;
      schedules.push(row.schedule);
      steady = isAlways(row.schedule);
      // A page that may be hidden spells the term only if no other does.
      if (steady || name === undefined) name = (row.value as { spelling: string }).spelling;
      return true;
    },
  });
  const { count, whole } = summarize(parts);
  return { summary: { name: name ?? slug, slug, count, whole }, schedule: union(schedules) };
}
