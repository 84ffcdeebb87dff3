import type { Purge } from '../../core/shared/cache/purge.ts';
import type { Purged } from '../../core/shared/release/protocol.ts';
import type { Release } from '../../core/shared/release/release.ts';
import type { Keys } from '../access/keys.ts';
import type { Publisher } from '../publishing/publisher.ts';
import type { Stores } from '../state/stores.ts';
import type { SyncTrigger } from '../state/sync-trigger.ts';
import type { Webhooks } from '../state/webhooks.ts';

/** What SiteState lends to the code for editing, forms and agents, which is loaded only once it is asked for. */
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
  /** Has webhooks sent, or runs of workflows taken up, at once. */
  wake(task: 'webhooks' | 'agents'): void;
  waitUntil(work: Promise<unknown>): void;
}
