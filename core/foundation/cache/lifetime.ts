import { DAY_SECONDS } from '../dates/units.ts';

/** How long after its TTL a cached page may be served when rendering fails. The platform's default is for ever. */
const STALE_IF_ERROR_SECONDS = DAY_SECONDS;

/** When a response was rendered and how long it may be used. Instants are epoch milliseconds. */
export interface Lifetime {
  madeAt: number;
  ttlSeconds: number;
  staleSeconds: number;
  /**
   * The next scheduled change to anything that the render read. From then on the response is not used, even as stale.
   */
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
 * The `CDN-Cache-Control` to send at `now`. The time until the next scheduled change is counted from `now`, so the
 * header is right whether or not a cache subtracts `Age`.
 */
export function cdnCacheControl(lifetime: Lifetime, now: number): string {
  const secondsLeft = Math.floor((lifetime.holdsUntil - now) / 1000);
  if (secondsLeft <= 0 || freshnessOf(lifetime, now) !== 'fresh') return 'no-store';
  const maxAge = Math.min(lifetime.ttlSeconds, secondsLeft);
  const afterMaxAge = (seconds: number) => Math.min(seconds, secondsLeft - maxAge);
  return `max-age=${maxAge}, stale-while-revalidate=${afterMaxAge(lifetime.staleSeconds)}, stale-if-error=${afterMaxAge(STALE_IF_ERROR_SECONDS)}`;
}
