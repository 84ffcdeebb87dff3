import { describe, expect, test } from 'vitest';
import { cdnCacheControl, freshnessOf } from '../cache/lifetime.ts';
import { ttlRuleOf } from './ttl.ts';

const DAY = 86_400_000;
const YEAR = 31_536_000;
const NOW = Date.UTC(2026, 5, 1);
const aging = [
  { untilDays: 7, ttlSeconds: 300 },
  { untilDays: 90, ttlSeconds: 86_400 },
];
const isg = { ttlSeconds: 21_600, staleSeconds: 60, maxAgeCapDays: 365, aging };
const aged = (days) => NOW - days * DAY;

describe('the TTL', () => {
  test.each([
    ['of an undated page is the default', {}, isg, 21_600],
    ['of an undated page ignores its cap', { maxAgeCapDays: 1 }, isg, 21_600],
    ['of a future page follows the first rule', { date: aged(-3) }, isg, 300],
    ['on a rule’s last instant follows that rule', { date: aged(7) }, isg, 300],
    ['just after follows the next', { date: aged(7) - 1 }, isg, 86_400],
    ['past every rule follows the last', { date: aged(200) }, isg, 86_400],
    ['at the cap follows the last rule', { date: aged(365) }, isg, 86_400],
    ['past the cap is a year', { date: aged(366) }, isg, YEAR],
    ['past a page’s own cap is a year', { date: aged(3), maxAgeCapDays: 2 }, isg, YEAR],
    ['within a page’s own cap follows the rules', { date: aged(400), maxAgeCapDays: 500 }, isg, 86_400],
    ['with no rules is the default', { date: aged(3) }, { ...isg, aging: [] }, 21_600],
    ['of a page that gives one is that', { date: aged(400), ttlSeconds: 10 }, isg, 10],
    ['may be 0', { date: aged(1), ttlSeconds: 0 }, isg, 0],
  ])('%s', (_, page, config, expected) => {
    expect(ttlRuleOf(page, config, NOW).ttlSeconds).toBe(expected);
  });
});

describe('a copy with a TTL of 100 s and a stale time of 60 s', () => {
  const lifetime = (holdsFor) => ({ madeAt: 0, ttlSeconds: 100, staleSeconds: 60, holdsUntil: holdsFor });
  const rule = (maxAge, stale, onError) =>
    `max-age=${maxAge}, stale-while-revalidate=${stale}, stale-if-error=${onError}`;

  test.each([
    [Infinity, 99_999, 'fresh', rule(100, 60, 86_400)],
    [Infinity, 100_000, 'stale', 'no-store'],
    [Infinity, 160_000, 'only-on-error', 'no-store'],
    [Infinity, 100_000 + DAY, 'dead', 'no-store'],
    [130_900, 0, 'fresh', rule(100, 30, 30)],
    [130_900, 50_000, 'fresh', rule(80, 0, 0)],
    [130_900, 130_899, 'stale', 'no-store'],
    [130_900, 130_900, 'dead', 'no-store'],
    [50_000, 49_001, 'fresh', 'no-store'],
    [50_000, 49_999, 'fresh', 'no-store'],
    [50_000, 50_000, 'dead', 'no-store'],
  ])('that next changes at %d ms is, at %d ms, %s', (holdsUntil, now, freshness, header) => {
    expect([freshnessOf(lifetime(holdsUntil), now), cdnCacheControl(lifetime(holdsUntil), now)]).toEqual([
      freshness,
      header,
    ]);
  });
});
