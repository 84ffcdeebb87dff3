import type { Problem } from '../../foundation/problems/problem.ts';
import { type Root, tableOf } from '../../foundation/release/release.ts';
import type { PageSummary, SourceRow } from '../../foundation/release/rows.ts';
import type { Nodes } from '../../foundation/tree/nodes.ts';
import { groupRange } from '../../foundation/tree/table.ts';

/** Warns of draft indexes with published pages under them, since the author may have meant to hide the folder. */
export async function checkDraftIndexes(root: Root, sources: Map<string, SourceRow>, nodes: Nodes): Promise<Problem[]> {
  if (root.drafts) return [];
  const warnings: Problem[] = [];
  for (const [file, { draftIndex }] of sources) {
    if (!draftIndex) continue;
    let live: PageSummary | undefined;
    await tableOf(root, 'lists', nodes).walk(groupRange(draftIndex.children), {
      visit({ value }) {
        if ((value as PageSummary).kind !== 'gallery') live = value as PageSummary;
        return !live;
      },
    });
    if (!live) continue;
    warnings.push({
      code: 'MAYBE_PRIVATE',
      message: `This index is a draft, but pages under it are published, such as ${live.path}`,
      remedy: 'Add `cascade: { draft: true }` to hide them too, or `cascade: { draft: false }` if they are public.',
      file,
      line: draftIndex.line,
    });
  }
  return warnings;
}
