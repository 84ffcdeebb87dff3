import { CONFIG_FILE } from '../../core/foundation/config/config.ts';
import type { Root } from '../../core/foundation/release/release.ts';
import type { SourceRow } from '../../core/foundation/release/rows.ts';
import { differingShards, diffShards } from '../../core/foundation/tree/diff.ts';
import type { Nodes } from '../../core/foundation/tree/nodes.ts';
import { unlessLost } from '../storage/unless-lost.ts';

/** Each is a read, of which a request has 1,000. */
const MAX_SHARDS = 200;

/** The files that may differ between two releases, by name. */
export type SourceChanges = Map<string, { before?: SourceRow; after?: SourceRow }>;

/** Nothing if so much differs that it would take too many reads, or if the old release has lost an object. */
export function sourceChanges(before: Root, after: Root, nodes: Nodes): Promise<SourceChanges | undefined> {
  return unlessLost(diffSources(before, after, nodes));
}

async function diffSources(before: Root, after: Root, nodes: Nodes): Promise<SourceChanges | undefined> {
  const shards = await differingShards(before.tables.sources, after.tables.sources, nodes);
  if (shards.flat().length > MAX_SHARDS) return undefined;
  // The config is no row of the table.
  const changes: SourceChanges = new Map([[CONFIG_FILE, {}]]);
  for await (const change of diffShards<SourceRow>(shards, nodes))
    changes.set(change.key, { before: change.before?.value, after: change.after?.value });
  return changes;
}
