import { z } from 'zod';
import { DAYS_CAP, YEAR_SECONDS } from '../cache/ttl.ts';
import { isJsonObject } from '../json.ts';
import { rule } from './rule.ts';

const wholeNumber = (low: number, high: number) => (value: unknown) =>
  typeof value === 'number' && Number.isInteger(value) && value >= low && value <= high;

const isCap = wholeNumber(1, DAYS_CAP);

const SECONDS = `a whole number of seconds from 0 to ${YEAR_SECONDS} (a year)`;
const DAYS = `a whole number of days from 1 to ${DAYS_CAP}`;

export const seconds = rule<number>('ISG_INVALID_TTL', SECONDS, wholeNumber(0, YEAR_SECONDS));

const agingRule = z.strictObject({
  untilDays: rule<number>('ISG_INVALID_AGING_RULE', DAYS, wholeNumber(1, Number.MAX_SAFE_INTEGER)),
  ttlSeconds: rule<number>('ISG_INVALID_AGING_RULE', SECONDS, wholeNumber(0, YEAR_SECONDS)),
});

export const isg = z
  .strictObject({
    ttlSeconds: seconds.default(21_600),
    staleSeconds: seconds.default(60),
    maxAgeCapDays: rule<number>('ISG_INVALID_MAX_AGE_CAP', DAYS, isCap).default(365),
    aging: rule<unknown[]>(
      'ISG_INVALID_AGING_RULE',
      'a list of rules such as { untilDays: 7, ttlSeconds: 300 }',
      (value) => Array.isArray(value) && value.every((item) => typeof item === 'object' && item !== null),
    )
      .pipe(z.array(agingRule))
      .default([]),
  })
  // Zod would skip the rules' order as soon as any other key here is wrong.
  .superRefine(checkAging, {
    when: ({ value }) => isJsonObject(value) && z.array(agingRule).safeParse(value.aging).success,
  });

function checkAging(
  { aging, maxAgeCapDays }: { aging: { untilDays: number }[]; maxAgeCapDays: number },
  context: z.RefinementCtx,
): void {
  for (const [index, { untilDays }] of aging.entries()) {
    const report = (code: string, message: string, remedy: string) =>
      context.addIssue({ code: 'custom', path: ['aging', index], message, params: { code, remedy } });
    const earlier = aging.slice(0, index).map((each) => each.untilDays);
    if (earlier.includes(untilDays)) {
      report('ISG_DUPLICATE_AGING_RULE', `repeats untilDays: ${untilDays}`, 'Keep one rule for each untilDays.');
    } else if (untilDays < (earlier.at(-1) ?? 0)) {
      report('ISG_UNSORTED_AGING_RULES', 'is out of order', 'Sort the rules by untilDays, smallest first.');
    }
    if (isCap(maxAgeCapDays) && untilDays > maxAgeCapDays) {
      report(
        'ISG_AGING_RULE_EXCEEDS_CAP',
        `reaches past maxAgeCapDays (${maxAgeCapDays})`,
        'Lower its untilDays, or raise isg.maxAgeCapDays.',
      );
    }
  }
}
