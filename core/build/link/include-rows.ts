import { bodiesOf } from '../../foundation/collections/markup.ts';
import type { Compiled, Include, Included, TextInclude } from '../../foundation/release/compiled.ts';
import type { List } from '../../foundation/release/lists.ts';
import { type Root, tableOf } from '../../foundation/release/release.ts';
import type { Nodes } from '../../foundation/tree/nodes.ts';
import { groupRange } from '../../foundation/tree/table.ts';
import { member, type TableRow } from './release-writer.ts';

/** The group of the `names` table that has, for each page that includes a file, what that page shows of it. */
const includersOf = (file: string): List<Included[]> => `included:${file}`;
const EVERY_GROUP = { from: 'included:', to: 'included;' };

export function includesOf(compiled: Compiled): TextInclude[] {
  return [...(compiled.textIncludes ?? []), ...codeIncludesOf(compiled)];
}

export function codeIncludesOf(compiled: Compiled): Include[] {
  return bodiesOf(compiled).flatMap(({ parts }) =>
    parts.filter((part) => typeof part !== 'string' && part.slot === 'include'),
  );
}

export function includeRows(page: string, compiled: Compiled): TableRow[] {
  const shown = includesOf(compiled).flatMap(({ included }) => included ?? []);
  return [...Map.groupBy(shown, ({ file }) => file)].map(([file, parts]) =>
    member('names', includersOf(file), page, parts),
  );
}

/** What the pages of a release show of one file, or of all files. */
export async function storedIncludes(
  root: Root,
  nodes: Nodes,
  file?: string,
): Promise<{ page: string; included: Included }[]> {
  const range = file === undefined ? EVERY_GROUP : groupRange(includersOf(file));
  return (await tableOf(root, 'names', nodes).rows(range)).flatMap(({ key, value }) =>
    (value as Included[]).map((included) => ({ page: key.slice(key.indexOf('\t') + 1), included })),
  );
}
