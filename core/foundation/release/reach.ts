import type { Ref } from '../tree/node.ts';
import type { Nodes } from '../tree/nodes.ts';
import { type Release, TABLE_NAMES, TABLES } from './release.ts';

/** Object ids, each mapped to whether visitors' requests read the object as text. Those objects are copied to KV. */
export type ReachableObjects = Map<string, boolean>;

/**
 * Adds every object of a release to `reached`. It reads only branches, and shards whose rows refer to other objects. It
 * skips nodes that are already in `reached`, and does not read those that `canRead` refuses.
 */
export async function reachableObjects(
  release: Release,
  nodes: Nodes,
  reached: ReachableObjects = new Map(),
  canRead: (id: string) => boolean = () => true,
): Promise<ReachableObjects> {
  reached.set(release.id, false);
  for (const name of TABLE_NAMES) {
    const { served } = TABLES[name];
    const visit = async (refs: Ref[], depth: number): Promise<void> => {
      for (const ref of refs) {
        if (reached.has(ref.id)) continue;
        reached.set(ref.id, served);
        if ((depth === 0 && !ref.holds) || !canRead(ref.id)) continue;
        if (depth > 0) await visit(await nodes.branch(ref.id), depth - 1);
        else {
          const objectIds = (await nodes.shard(ref.id)).flatMap((row) => row.objects ?? []);
          for (const id of objectIds) reached.set(id, name === 'design');
        }
      }
    };
    await visit(release.root.tables[name].refs, release.root.tables[name].depth);
  }
  return reached;
}
