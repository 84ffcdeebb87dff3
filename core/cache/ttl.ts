import type { Config } from '../config/config.ts';

export const YEAR_SECONDS = 31_536_000;
export const DAYS_CAP = 3650;
const DAY = 86_400_000;

export interface TtlInputs {
  date?: number;
  ttlSeconds?: number;
  maxAgeCapDays?: number;
}

export function ttlOf(page: TtlInputs, isg: Config['isg'], now: number): number {
  if (page.ttlSeconds !== undefined) return page.ttlSeconds;
  if (page.date === undefined) return isg.ttlSeconds;
  const days = (now - page.date) / DAY;
  if (days > (page.maxAgeCapDays ?? isg.maxAgeCapDays)) return YEAR_SECONDS;
  return (isg.aging.find((rule) => days <= rule.untilDays) ?? isg.aging.at(-1) ?? isg).ttlSeconds;
}
