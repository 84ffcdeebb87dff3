import { DAY_SECONDS } from '../dates/units.ts';

/** How long after its TTL a page may stand in for one that cannot be rendered. The platform's default is for ever. */
const STALE_IF_ERROR_SECONDS = DAY_SECONDS;

/** When an answer was made and how long it may be used. Instants are epoch milliseconds. */
export interface Lifetime {
  madeAt: number;
  ttlSeconds: number;
  staleSeconds: number;
  /** The next scheduled change of anything that it read. No copy is used from then on, not even a stale one. */
  holdsUntil: number;
}

export type Freshness = 'fresh' | 'stale' | 'only-on-error' | 'dead';

export function freshnessOf({ madeAt, ttlSeconds, staleSeconds, holdsUntil }: Lifetime, now: number): Freshness {
  const overdue = (now - madeAt) / 1000 - ttlSeconds;
  if (now >= holdsUntil || ttlSeconds === 0) return 'dead';
  if (overdue < 0) return 'fresh';
  if (overdue < staleSeconds) return 'stale';
  return overdue < STALE_IF_ERROR_SECONDS ? 'only-on-error' : 'dead';
}

/**
 * The `CDN-Cache-Control` to send at `now`. It is counted from `now` against the next scheduled change, so that it
 * holds whether or not a cache subtracts `Age`.
 */
export function cdnCacheControl(lifetime: Lifetime, now: number): string {
  const left = Math.floor((lifetime.holdsUntil - now) / 1000);
  if (left <= 0 || freshnessOf(lifetime, now) !== 'fresh') return 'no-store';
  const maxAge = Math.min(lifetime.ttlSeconds, left);
  const beyond = (seconds: number) => Math.min(seconds, left - maxAge);
  return `max-age=${maxAge}, stale-while-revalidate=${beyond(lifetime.staleSeconds)}, stale-if-error=${beyond(STALE_IF_ERROR_SECONDS)}`;
}
