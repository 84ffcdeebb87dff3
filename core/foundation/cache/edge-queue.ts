/** Workers Cache takes 5 purges a minute in bursts of 25, with 100 tags in each, on every plan. */
const BURST = 25;
const REFILL_MS = 12_000;
const TAGS_PER_CALL = 100;
const MAX_CALLS_PER_ROUND = 5;

/**
 * An isolate may serve the old release for two seconds, and Workers Cache may take a moment more to store that
 * response. So each purge is repeated this long after it was requested.
 */
export const PURGE_REPEAT_MS = 5000;

/** The key in `pending` for a purge of everything. It cannot clash with a tag, since tags have no spaces. */
const EVERYTHING = 'every thing';

export type EdgeCall = string[] | 'everything';

/** Plain data, so that SiteState can store it. */
export interface EdgeQueueState {
  /** By tag: when its purge was last requested, and whether the purge has been sent since. */
  pending: Map<string, { askedAt: number; sent: boolean }>;
  tokens: number;
  countedAt: number;
}

/** Decides what to ask of Workers Cache and when. It keeps every purge until it has gone through twice. */
export class EdgeQueue {
  readonly state: EdgeQueueState;

  constructor(state: EdgeQueueState = { pending: new Map(), tokens: BURST, countedAt: 0 }) {
    this.state = state;
  }

  add(call: EdgeCall, now: number): void {
    const { pending } = this.state;
    const overflows = call === 'everything' || pending.size + call.length > MAX_CALLS_PER_ROUND * TAGS_PER_CALL;
    if (overflows) pending.clear();
    for (const tag of overflows ? [EVERYTHING] : call) pending.set(tag, { askedAt: now, sent: false });
  }

  /** The call to make now, if one is due and the rate allows. It spends one of the rate's tokens. */
  take(now: number): EdgeCall | undefined {
    const due = [...this.state.pending]
      .filter(([, { askedAt, sent }]) => !sent || now >= askedAt + PURGE_REPEAT_MS)
      .map(([tag]) => tag);
    const tokens = this.#tokensAt(now);
    if (due.length === 0 || tokens < 1) return undefined;
    this.state.tokens = tokens - 1;
    this.state.countedAt = now;
    // If the rate limit cannot cover every due tag, purge everything: a cold cache is better than a stale one.
    return due.includes(EVERYTHING) || due.length > Math.floor(tokens) * TAGS_PER_CALL
      ? 'everything'
      : due.slice(0, TAGS_PER_CALL);
  }

  /** `startedAt` is when `take` returned the call. */
  succeeded(call: EdgeCall, startedAt: number): void {
    const { pending } = this.state;
    for (const tag of call === 'everything' ? [...pending.keys()] : call) {
      const entry = pending.get(tag);
      if (!entry || entry.askedAt > startedAt) continue;
      if (startedAt >= entry.askedAt + PURGE_REPEAT_MS) pending.delete(tag);
      else entry.sent = true;
    }
  }

  /** The platform's count of calls overrides ours, so a failure is taken to mean that no tokens are left. */
  failed(now: number): void {
    this.state.tokens = 0;
    this.state.countedAt = now;
  }

  /** For when there is no Workers Cache: nothing needs purging, and no rate limit applies. */
  reset(): void {
    this.state.pending.clear();
    this.state.tokens = BURST;
  }

  get unsent(): number {
    return [...this.state.pending.values()].filter(({ sent }) => !sent).length;
  }

  nextCallAt(now: number): number | undefined {
    const times = [...this.state.pending.values()].map(({ askedAt, sent }) => (sent ? askedAt + PURGE_REPEAT_MS : now));
    if (times.length === 0) return undefined;
    const waitForToken = Math.ceil(Math.max(0, 1 - this.#tokensAt(now)) * REFILL_MS);
    return Math.max(Math.min(...times), now + waitForToken);
  }

  #tokensAt(now: number): number {
    return Math.min(BURST, this.state.tokens + (now - this.state.countedAt) / REFILL_MS);
  }
}
