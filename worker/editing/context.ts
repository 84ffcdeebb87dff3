import type { Purge } from '../../core/foundation/cache/purge.ts';
import type { Purged } from '../../core/foundation/release/protocol.ts';
import type { Release } from '../../core/foundation/release/release.ts';
import type { Keys } from '../access/keys.ts';
import type { Publisher } from '../publishing/publisher.ts';
import type { Stores } from '../state/stores.ts';
import type { SyncTrigger } from '../state/sync-trigger.ts';
import type { Webhooks } from '../state/webhooks.ts';

/** The parts of SiteState that the code for editing, forms and agents uses. That code is loaded on demand. */
export interface EditingContext extends Stores {
  storage: DurableObjectStorage;
  publisher: Publisher;
  keys: Keys;
  webhooks: Webhooks;
  syncTrigger: SyncTrigger;
  /** Throws if nothing is published. */
  live(): Release;
  origin(): string | undefined;
  /** Runs `work` while nothing else changes the site, and then tells the caches of any switch that it made. */
  change<Result>(work: () => Promise<Result>): Promise<Result>;
  purge(purge: Purge): Promise<Purged>;
  /** Schedules the task that sends webhooks, or the one that runs workflows, to run at once. */
  wake(task: 'webhooks' | 'agents'): void;
  waitUntil(work: Promise<unknown>): void;
}
