import { z } from 'zod';
import { guarded } from '../fields/checks.ts';
import { rule } from '../fields/rule.ts';
import { isJsonObject } from '../json/json.ts';
import { DAYS_CAP, YEAR_SECONDS } from './ttl.ts';

const wholeNumber = (low: number, high: number) => (value: unknown) =>
  typeof value === 'number' && Number.isInteger(value) && value >= low && value <= high;

const isCap = wholeNumber(1, DAYS_CAP);

const SECONDS = `a whole number of seconds from 0 to ${YEAR_SECONDS} (a year)`;
const DAYS = `a whole number of days from 1 to ${DAYS_CAP}`;

const wholeNumberRule = (code: string, expected: string, minimum: number, maximum: number) =>
  rule<number>(code, expected, wholeNumber(minimum, maximum)).meta({ type: 'integer', minimum, maximum });

export const seconds = wholeNumberRule('ISG_INVALID_TTL', SECONDS, 0, YEAR_SECONDS);

const agingRule = z.strictObject({
  untilDays: wholeNumberRule('ISG_INVALID_AGING_RULE', DAYS, 1, Number.MAX_SAFE_INTEGER).describe(
    'The oldest age that the rule covers, in days.',
  ),
  ttlSeconds: wholeNumberRule('ISG_INVALID_AGING_RULE', SECONDS, 0, YEAR_SECONDS).describe(
    'The TTL of pages of that age.',
  ),
});

const agingList = rule<unknown[]>(
  'ISG_INVALID_AGING_RULE',
  'a list of rules such as { untilDays: 7, ttlSeconds: 300 }',
  (value) => Array.isArray(value) && value.every((item) => typeof item === 'object' && item !== null),
);

export const isg = z
  .strictObject({
    ttlSeconds: seconds.default(21_600).describe('The TTL of a page that no other rule covers.'),
    staleSeconds: seconds.default(60).describe('How long after its TTL a page is served while it is rendered again.'),
    maxAgeCapDays: wholeNumberRule('ISG_INVALID_MAX_AGE_CAP', DAYS, 1, DAYS_CAP)
      .default(365)
      .describe('The age in days from which a page has a TTL of a year.'),
    aging: guarded(agingList, z.array(agingRule)).default([]).describe('TTLs by the age of a page, youngest first.'),
  })
  // Without `when`, Zod would skip this check as soon as any other key here is wrong.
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
