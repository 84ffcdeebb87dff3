import type { EdgeCall } from '../../core/foundation/cache/edge-queue.ts';
import type { EdgeOutcome } from '../../core/foundation/release/protocol.ts';
import { log } from '../platform/log.ts';

/** The only place that touches Workers Cache. `cache` is undefined where that is off, as it always is locally. */
export async function purgeEdge(cache: CacheContext | undefined, call: EdgeCall): Promise<EdgeOutcome> {
  if (!cache) return 'unavailable';
  // A throttled purge does not throw.
  const { success, errors } = await cache.purge(call === 'everything' ? { purgeEverything: true } : { tags: call });
  if (!success) log('warn', 'edge-purge-refused', { errors });
  return success ? 'purged' : 'queued';
}
