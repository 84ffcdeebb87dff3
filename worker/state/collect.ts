import { type ReachableObjects, reachableObjects } from '../../core/foundation/release/reach.ts';
import { parseRoot } from '../../core/foundation/release/release.ts';
import { log } from '../platform/log.ts';
import { objectKey } from '../storage/objects.ts';
import { UPLOAD_GRACE_MS } from './inventory.ts';
import { RECENT_MS, type ReleaseHistory } from './release-history.ts';
import type { Stores } from './stores.ts';

/** Each object costs a KV operation, of which one invocation has 1,000. */
const OBJECTS_A_ROUND = 200;
export const COLLECT_DELAY_MS = 3_600_000;

/**
 * Removes objects that no kept release and no upload in progress needs, and says when to look again, if ever. If a
 * kept release cannot be read it throws, and nothing is removed.
 */
export async function collect(
  history: ReleaseHistory,
  { env, inventory, nodes, edits }: Stores,
): Promise<number | undefined> {
  const now = Date.now();
  const someWillAge = history.prune(now);
  const needed: ReachableObjects = new Map();
  for (const { id } of [...history.list(), ...history.edited])
    await reachableObjects({ id, root: parseRoot(history.rootOf(id) ?? '') }, nodes, needed);
  for (const id of edits.objects()) needed.set(id, false);

  const unneeded = [...inventory.unneeded(needed)];
  const due = unneeded.filter((object) => object.wanted_at <= now - UPLOAD_GRACE_MS);
  const batch = due.slice(0, OBJECTS_A_ROUND);
  for (const { id } of batch) inventory.setStored(id, false);
  if (batch.length > 0) await env.EDGEFOLD_R2.delete(batch.map(({ id }) => objectKey(id)));
  // A row outlives its copy in KV, so a delete that KV refuses is tried again.
  const results = await Promise.allSettled(
    batch.map(async ({ id, kv }) => {
      if (kv) await env.EDGEFOLD_KV.delete(objectKey(id));
      inventory.remove(id);
    }),
  );
  const removed = results.filter(({ status }) => status === 'fulfilled').length;
  if (batch.length > 0) log('info', 'collected', { removed, left: due.length - removed });

  if (removed < batch.length) return now + COLLECT_DELAY_MS;
  if (batch.length < due.length) return now;
  return someWillAge || unneeded.length > due.length ? now + Math.max(RECENT_MS, UPLOAD_GRACE_MS) : undefined;
}
