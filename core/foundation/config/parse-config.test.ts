import fc from 'fast-check';
import { expect, test } from 'vitest';
import { problemsOf } from '../problems/problem.ts';
import { parseConfig } from './parse-config.ts';

function problemsIn(text) {
  try {
    parseConfig(text, 'content');
    return [];
  } catch (error) {
    return problemsOf(error);
  }
}

const aging = (...days) =>
  `isg:\n  aging:\n${days.map((day) => `    - { untilDays: ${day}, ttlSeconds: 1 }\n`).join('')}`;

test.each(['', '# nothing', 'isg:\nsite:', 'isg:\n  aging:\n  ttlSeconds:', 'site:\n  title:\nmenus:\n  main:'])(
  '%j gives the defaults',
  (text) => {
    expect(parseConfig(text, 'content')).toMatchObject({
      trailingSlash: 'always',
      locales: { default: 'en', supported: ['en'], strategy: 'prefix-other', fallback: 'show' },
      isg: { ttlSeconds: 21600, staleSeconds: 60, maxAgeCapDays: 365, aging: [] },
      pagination: { size: 10 },
    });
  },
);

test('a taxonomy with nothing under it is declared all the same', () => {
  expect(parseConfig('taxonomies:\n  author:', '').taxonomies).toContainEqual(
    expect.objectContaining({ path: '/author' }),
  );
});

test.each([
  ['isg:\n  ttlSeconds: -1', 'ISG_INVALID_TTL', 2, 'whole number'],
  ['isg:\n  ttlSeconds: 1.5', 'ISG_INVALID_TTL', 2, 'whole number'],
  ['isg:\n  ttlSeconds: 31536001', 'ISG_INVALID_TTL', 2, '31536000'],
  ['isg:\n  staleSeconds: 1h', 'ISG_INVALID_TTL', 2, 'seconds'],
  [`${aging(7)}  maxAgeCapDays: 0`, 'ISG_INVALID_MAX_AGE_CAP', 4, '1 to 3650'],
  ['isg:\n  maxAgeCapDays: 3651', 'ISG_INVALID_MAX_AGE_CAP', 2, '1 to 3650'],
  ['isg:\n  aging: 7', 'ISG_INVALID_AGING_RULE', 2, 'a list'],
  ['isg:\n  aging:\n    - untilDays: 7', 'ISG_INVALID_AGING_RULE', 3, 'seconds'],
  [aging(0), 'ISG_INVALID_AGING_RULE', 3, 'days'],
  [aging(7, 7), 'ISG_DUPLICATE_AGING_RULE', 4, 'one rule'],
  [aging(30, 7), 'ISG_UNSORTED_AGING_RULES', 4, 'Sort'],
  [aging(7, 366), 'ISG_AGING_RULE_EXCEEDS_CAP', 4, 'maxAgeCapDays'],
  ['\ntrailingslash: never', 'CONFIG_UNKNOWN_KEY', 2, 'Did you mean trailingSlash?'],
  ['locale:\n  default: da', 'CONFIG_UNKNOWN_KEY', 1, 'Did you mean locales?'],
  ['taxonomies:\n  tags:\n    mincount: 2', 'CONFIG_UNKNOWN_KEY', 3, 'Did you mean minCount?'],
  ['pagination:\n  xyzzy: 1', 'CONFIG_UNKNOWN_KEY', 2, 'size'],
  ['title: My site', 'CONFIG_UNKNOWN_KEY', 1, 'site.title'],
  ['trailingSlash: true', 'CONFIG_INVALID', 1, 'always, never'],
  ['pagination:\n  size: 0', 'CONFIG_INVALID', 2, '1 or more'],
  ['site:\n  url: example.com', 'CONFIG_INVALID', 2, 'https://'],
  ['site:\n  timeZone: Mars/Base', 'CONFIG_INVALID', 2, 'IANA'],
  ['site:\n  title: [a]', 'CONFIG_INVALID', 2, 'text'],
  ['locales:\n  supported: [en, en_US]', 'CONFIG_INVALID', 2, 'BCP 47'],
  ['locales:\n  supported: [en]\n  default: da', 'CONFIG_INVALID', 3, 'Add da'],
  ['redirects:\n  - from: /a\n    to: //example.com', 'CONFIG_INVALID', 3, 'a path'],
  ['headers:\n  /**:\n    ETag: x', 'CONFIG_INVALID', 3, 'another header'],
  ['feeds:\n  - path: x\n  - path: /b.xml', 'CONFIG_INVALID', 2, 'path'],
  ['- a', 'CONFIG_INVALID', 1, 'keys'],
])('%j is refused with %s on line %i', (text, code, line, remedy) => {
  expect(problemsIn(text)).toMatchObject([
    { code, file: 'edgefold.yaml', line, remedy: expect.stringContaining(remedy) },
  ]);
});

test('the start of a key is taken for that key', () => {
  expect(problemsIn('isg:\n  ttl: 5')).toMatchObject([{ remedy: 'Did you mean ttlSeconds?' }]);
});

test('every mistake is reported at once, in the order of the file', () => {
  const text = `trailingSlash: x\n${aging(7, 7)}  ttlSeconds: -1\nnope: 1`;
  expect(problemsIn(text).map(({ line }) => line)).toEqual([1, 5, 6, 7]);
});

test('any value under a known key is accepted, or refused with a line and a remedy', () => {
  const keys = 'site url dirs content locales supported isg aging untilDays taxonomies tags menus redirects headers';
  const key = fc.constantFrom(...keys.split(' '));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, true, 0, 7, '', 'en', '/a'),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(key, tie('value'), { maxKeys: 2 }),
    ),
  }));
  const property = fc.property(fc.dictionary(key, value, { maxKeys: 2 }), (config) => {
    for (const { line, message, remedy } of problemsIn(JSON.stringify(config))) {
      expect(line).toBe(1);
      expect(`${message} ${remedy}`).not.toContain('undefined');
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
