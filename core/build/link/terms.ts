import { lists } from '../../foundation/release/lists.ts';
import type { TermSummary } from '../../foundation/release/rows.ts';
import { isAlways, type Schedule, union } from '../../foundation/schedule/schedule.ts';
import { type Ref, refOfRow, summarize } from '../../foundation/tree/node.ts';
import { groupRange } from '../../foundation/tree/table.ts';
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

/** Once one page is known to be always visible, the remaining shards are counted without being read. */
async function describeTerm(
  writer: ReleaseWriter,
  list: string,
  slug: string,
): Promise<{ summary: TermSummary; schedule: Schedule }> {
  const parts: Omit<Ref, 'id'>[] = [];
  const schedules: Schedule[] = [];
  let name: string | undefined;
  let isAlwaysVisible = false;
  await writer.table('lists').walk(groupRange(list), {
    pass(ref) {
      if (isAlwaysVisible) parts.push(ref);
      return isAlwaysVisible;
    },
    visit(row) {
      parts.push(refOfRow(row));
      if (isAlwaysVisible) return true;
      schedules.push(row.schedule);
      isAlwaysVisible = isAlways(row.schedule);
      // The term's spelling comes from a page that may be hidden only if no page is always visible.
      if (isAlwaysVisible || name === undefined) name = (row.value as { spelling: string }).spelling;
      return true;
    },
  });
  const { count, whole } = summarize(parts);
  return { summary: { name: name ?? slug, slug, count, whole }, schedule: union(schedules) };
}
