import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matchesPattern, patternFlaw } from './pattern.ts';

test.each([
  ['^[a-z0-9]+(-[a-z0-9]+)*$', 'a-good-slug', 'a--slug'],
  ['\\d{3}\\-\\d{2,}', '123-456', '123-4'],
  ['\\p{Lu}.', 'Å😀', 'å😀'],
  ['(?=.*\\d)(?!admin).{4,}', 'user1', 'admin1'],
  ['.*(?<!\\.tmp)', 'a.txt', 'a.tmp'],
  ['yes|no', 'no', 'nope'],
])('%s matches all of %s, and not %s', (pattern, good, bad) => {
  expect([matchesPattern(pattern, good), matchesPattern(pattern, bad)]).toEqual([true, false]);
});

test.each(['(a+)+', '(a|a)*', '(\\w+ ?)*', '.*.*.*.*.*.*b'])(
  '%s, which would hang a RegExp, gets its answer',
  (pattern) => {
    expect(matchesPattern(pattern, `${'a'.repeat(200)}!`)).toBe(false);
  },
);

test.each(['(a?){99999999999}', '((){99999999}){99999999}', '((?=.*b).)*'])('%s is given up on', (pattern) => {
  expect(matchesPattern(pattern, `${'a'.repeat(5000)}b`)).toBeUndefined();
});

test.each([
  ['[a-', 'unterminated character class'],
  ['(a)\\1', 'backreferences are not supported'],
  ['\\p{Nope}', 'invalid property name'],
])('%s cannot be used', (pattern, flaw) => {
  expect(patternFlaw(pattern)).toBe(flaw);
});

test('the answer is the one that a RegExp gives', () => {
  const { pattern } = fc.letrec((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('a', 'b', '.', '[^a]', '\\b', '^', '$', ''),
      fc.tuple(tie('pattern'), fc.constantFrom('', '|'), tie('pattern')).map((parts) => parts.join('')),
      fc.tuple(tie('pattern'), fc.constantFrom('*', '+?', '?', '{2}', '{1,2}')).map(([a, b]) => `(${a})${b}`),
      fc.tuple(fc.constantFrom('=', '!', '<=', '<!'), tie('pattern')).map(([a, b]) => `(?${a}${b})`),
    ),
  }));
  fc.assert(
    fc.property(pattern, fc.string({ unit: fc.constantFrom('a', 'b', ' '), maxLength: 5 }), (source, text) => {
      expect(matchesPattern(source, text)).toBe(new RegExp(`^(?:${source})$`, 'u').test(text));
    }),
    { numRuns: 3000 },
  );
});
