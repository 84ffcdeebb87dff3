import { DAY_MS } from '../dates/units.ts';
import type { Config } from './config.ts';

export const YEAR_SECONDS = 31_536_000;
export const DAYS_CAP = 3650;

export interface TtlInputs {
  date?: number;
  ttlSeconds?: number;
  maxAgeCapDays?: number;
}

/** A page's TTL, and the setting that it comes from. */
export function ttlRuleOf(page: TtlInputs, isg: Config['isg'], now: number): { ttlSeconds: number; reason: string } {
  const siteDefault = { ttlSeconds: isg.ttlSeconds, reason: 'isg.ttlSeconds' };
  if (page.ttlSeconds !== undefined) return { ttlSeconds: page.ttlSeconds, reason: 'its own ttlSeconds' };
  if (page.date === undefined) return siteDefault;
  const days = (now - page.date) / DAY_MS;
  const cap = page.maxAgeCapDays ?? isg.maxAgeCapDays;
  if (days > cap) return { ttlSeconds: YEAR_SECONDS, reason: `being older than maxAgeCapDays (${cap})` };
  const rule = isg.aging.find(({ untilDays }) => days <= untilDays) ?? isg.aging.at(-1);
  return rule
    ? { ttlSeconds: rule.ttlSeconds, reason: `the aging rule with untilDays: ${rule.untilDays}` }
    : siteDefault;
}
