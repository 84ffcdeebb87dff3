import {
  type CachedPage,
  PURGE_ALL,
  type Purge,
  type PurgeEffect,
  purgeMatcher,
} from '../../core/foundation/cache/purge.ts';
import { parseRoot, type Release } from '../../core/foundation/release/release.ts';
import { type RequestContext, siteState } from '../platform/env.ts';
import { log } from '../platform/log.ts';
import { withTimeout } from '../platform/with-timeout.ts';
import type { ReleaseUpdate } from '../state/release-history.ts';
import { type ReleasePointer, readMirror } from '../storage/mirror.ts';
import { StoredObjects } from '../storage/objects.ts';

/** How often SiteState is asked. Requests do not wait for the answer while the previous one is still trusted. */
const ASK_EVERY_MS = 1000;
/** How long an answer from SiteState is trusted, counted from when we asked. */
const TRUST_MS = 2000;
const TIMEOUT_MS = 2500;
/** For this long after SiteState has failed, requests do not wait for it. */
const OUTAGE_MS = 5000;
const ADOPTION_TIMEOUT_MS = 20_000;
const REMEMBERED_PURGES = 100;

export interface LiveState extends ReleasePointer {
  release?: Release;
}

/** An isolate's knowledge of the live release, and of the purges that led to it. */
export class LiveRelease {
  state: LiveState | undefined;
  readonly #onPurge: (purge: Purge) => void;
  #purges: ReleaseUpdate['purges'] = [];
  /** When we last asked SiteState and got an answer. */
  #confirmedAt = -Infinity;
  #askedAt = -Infinity;
  #failedAt = -Infinity;
  #asking: Promise<void> | undefined;
  #adopting = false;

  constructor(onPurge: (purge: Purge) => void) {
    this.#onPurge = onPurge;
  }

  /** False once SiteState has been out of reach so long that a missed purge may have had its last repeat. */
  get isConfirmed(): boolean {
    return Date.now() - this.#confirmedAt < 2 * TRUST_MS;
  }

  /** Makes sure that `state` is recent enough to serve from. Returns a promise only when the request has to wait. */
  ensure(requestContext: RequestContext): Promise<void> | undefined {
    const now = Date.now();
    if (now - this.#askedAt >= ASK_EVERY_MS) this.#ask(requestContext);
    const canServe = now - this.#confirmedAt < TRUST_MS || now - this.#failedAt < OUTAGE_MS;
    return canServe && this.state?.release ? undefined : this.#wait(requestContext, now);
  }

  /** For the isolate that made a change: it may serve nothing older from now on. */
  async catchUp(requestContext: RequestContext): Promise<void> {
    this.#confirmedAt = -Infinity;
    await this.#ask(requestContext);
  }

  /** Whether a response that was rendered at `seq` survives the purges since then. */
  verdictSince(seq: number, cached: CachedPage): PurgeEffect {
    if (seq === this.state?.seq) return 'kept';
    const since = this.#purges.filter((each) => each.seq > seq);
    const hasEveryPurge = since[0]?.seq === seq + 1;
    return hasEveryPurge && since.every(({ purge }) => purgeMatcher(purge)(cached) === 'kept') ? 'kept' : 'purged';
  }

  async #wait(requestContext: RequestContext, arrivedAt: number): Promise<void> {
    for (;;) {
      await withTimeout(2 * TIMEOUT_MS, this.#asking ?? Promise.resolve()).catch(() => undefined);
      if (!this.#adopting || Date.now() - arrivedAt > ADOPTION_TIMEOUT_MS) return;
      await scheduler.wait(ASK_EVERY_MS / 4);
      if (Date.now() - this.#askedAt >= ASK_EVERY_MS) this.#ask(requestContext);
    }
  }

  #ask(requestContext: RequestContext): Promise<void> {
    this.#askedAt = Date.now();
    this.#asking = this.#learn(requestContext, this.#askedAt);
    requestContext.waitUntil(this.#asking);
    return this.#asking;
  }

  async #learn({ env }: RequestContext, askedAt: number): Promise<void> {
    const known = this.state;
    try {
      const update = await withTimeout(TIMEOUT_MS, siteState(env).sync(known && { seq: known.seq, id: known.id }));
      this.#adopting = update.adopting;
      // An answer that a later one has overtaken is dropped. A `seq` below the one we sent means a new SiteState.
      const isNewer = !this.state || update.seq > this.state.seq;
      const wasReset = known !== undefined && this.state === known && update.seq < known.seq;
      if (isNewer || wasReset) this.#apply(update, known);
      this.#confirmedAt = Math.max(this.#confirmedAt, askedAt);
    } catch (error) {
      log('error', 'site-state-unreachable', { error });
      await withTimeout(TIMEOUT_MS, this.#learnFromMirror(env)).catch((cause) =>
        log('error', 'mirror-unreachable', { error: cause }),
      );
      this.#failedAt = Date.now();
    }
  }

  async #learnFromMirror(env: RequestContext['env']): Promise<void> {
    const pointer = await readMirror(env);
    const isNewer = () => pointer !== undefined && pointer.seq > (this.state?.seq ?? -1);
    if (!pointer?.id || !isNewer()) return;
    const root = await new StoredObjects(env, { viaKv: false, onLost: () => undefined }).read(pointer.id);
    if (isNewer()) this.#apply({ ...pointer, root, purges: [{ seq: pointer.seq, purge: PURGE_ALL }] }, undefined);
  }

  /** Synchronous, so that no request sees the new release beside pages cached from the old. */
  #apply({ seq, id, origin, root, purges }: ReleaseUpdate, known: LiveState | undefined): void {
    const release = id && root ? { id, root: parseRoot(root) } : known?.release;
    const from = this.state?.seq ?? seq;
    const wasReset = from > seq;
    const mayHaveMissedPurges = wasReset || (!known && from < seq);
    const unseen = mayHaveMissedPurges ? [{ seq, purge: PURGE_ALL }] : purges.filter((each) => each.seq > from);
    for (const { purge } of unseen) this.#onPurge(purge);
    this.#purges = [...(wasReset ? [] : this.#purges), ...unseen].slice(-REMEMBERED_PURGES);
    this.state = { seq, id, origin, release: id ? release : undefined };
  }
}
