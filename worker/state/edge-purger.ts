import { type EdgeCall, EdgeQueue, type EdgeQueueState } from '../../core/foundation/cache/edge-queue.ts';
import { type Purge, platformTags } from '../../core/foundation/cache/purge.ts';
import type { EdgeOutcome, Status } from '../../core/foundation/release/protocol.ts';
import { log } from '../platform/log.ts';
import { withTimeout } from '../platform/with-timeout.ts';

const EDGE_PURGE_PATH = '/_admin/edge-purge';
export const TICKET_HEADER = 'x-edgefold-ticket';
const TIMEOUT_MS = 10_000;

/**
 * Gets purges through to Workers Cache. Only the cached entrypoint can purge its cache, so SiteState calls the Worker
 * with a ticket, and the Worker trades the ticket for the purge. No secret is needed, and nobody else can ask for one.
 */
export class EdgePurger {
  readonly #kv: SyncKvStorage;
  readonly #worker: () => Fetcher;
  readonly #queue: EdgeQueue;
  readonly #tickets = new Map<string, EdgeCall>();
  #unavailable = false;

  constructor(kv: SyncKvStorage, worker: () => Fetcher) {
    this.#kv = kv;
    this.#worker = worker;
    this.#queue = new EdgeQueue(kv.get<EdgeQueueState>('edge'));
  }

  /** Call it in the transaction that logs the purge, so that a restart keeps both or neither. */
  add(purge: Purge): void {
    this.#queue.add(platformTags(purge), Date.now());
    this.#save();
  }

  redeem(ticket: string): EdgeCall | undefined {
    const call = this.#tickets.get(ticket);
    this.#tickets.delete(ticket);
    return call;
  }

  /** Makes the calls that are due and that the rate allows. Two flushes must not overlap. */
  async flush(): Promise<void> {
    for (;;) {
      const startedAt = Date.now();
      const call = this.#queue.take(startedAt);
      if (!call) return;
      const outcome = await this.#send(call);
      this.#unavailable = outcome === 'unavailable';
      if (outcome === 'purged') this.#queue.succeeded(call, startedAt);
      else if (outcome === 'queued') this.#queue.failed(Date.now());
      else this.#queue.reset();
      this.#save();
    }
  }

  get outcome(): EdgeOutcome {
    if (this.#unavailable) return 'unavailable';
    return this.#queue.unsent > 0 ? 'queued' : 'purged';
  }

  get nextCallAt(): number | undefined {
    return this.#queue.nextCallAt(Date.now());
  }

  get status(): Status['pendingPurges'] {
    const { unsent, state } = this.#queue;
    const next = this.nextCallAt;
    return {
      unsent,
      toRepeat: state.pending.size - unsent,
      nextAttemptAt: next === undefined ? null : new Date(next).toISOString(),
    };
  }

  async #send(call: EdgeCall): Promise<EdgeOutcome> {
    const ticket = crypto.randomUUID();
    this.#tickets.set(ticket, call);
    try {
      const init = { method: 'POST', headers: { [TICKET_HEADER]: ticket } };
      const response = await withTimeout(
        TIMEOUT_MS,
        this.#worker().fetch(`https://edgefold.invalid${EDGE_PURGE_PATH}`, init),
      );
      if (!response.ok) throw new Error(`The Worker answered ${response.status}`);
      return (await response.json<{ edge: EdgeOutcome }>()).edge;
    } catch (error) {
      log('warn', 'edge-purge-failed', { error });
      return 'queued';
    } finally {
      this.#tickets.delete(ticket);
    }
  }

  #save(): void {
    this.#kv.put('edge', this.#queue.state);
  }
}
