import type { Problem } from '../../foundation/problems/problem.ts';
import { type Root, tableOf } from '../../foundation/release/release.ts';
import type { Nodes } from '../../foundation/tree/nodes.ts';
import { checkReferences } from '../check/check-uses.ts';
import { usesOf } from './collection-rows.ts';
import { describeEvenIfWrong } from './describe-page.ts';
import { requireLocation } from './entry-rows.ts';
import type { RefusedPage } from './plan.ts';

/**
 * The dangling references of pages that were refused for another mistake. Those pages are not in the release, so the
 * check of the release does not see them.
 */
export async function refusedReferences(refused: RefusedPage[], root: Root, nodes: Nodes): Promise<Problem[]> {
  const { config } = root;
  const pages = refused.map(({ file, compiled, isIndex }) => ({
    file,
    compiled,
    ...describeEvenIfWrong({ file, name: requireLocation(file, config).name, isIndex }, compiled, root),
  }));
  const refusedKeys = new Set(
    pages.flatMap(({ page: { route } }) => route.entry?.keys.map((key) => `${route.entry?.collection} ${key}`) ?? []),
  );
  const references = [];
  for (const { file, compiled, page, errors } of pages) {
    // The file's previous version stays in the release, so the check of the release covers its references.
    const storedUses = (await tableOf(root, 'sources', nodes).get(file))?.value.uses ?? [];
    for (const use of usesOf(page, compiled, config)) {
      if (use.kind !== 'reference' || refusedKeys.has(`${use.collection} ${use.name}`)) continue;
      const isReported =
        errors.some(({ field }) => field === use.field || use.field?.startsWith(`${field}[`)) ||
        storedUses.some(({ field, name }) => field === use.field && name === use.name);
      if (!isReported) references.push({ ...use, file });
    }
  }
  return checkReferences(root, references, nodes);
}
