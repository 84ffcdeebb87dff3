import fc from 'fast-check';
import { expect, test } from 'vitest';
import { refusal } from '../../build/compile/testing/pages.ts';
import { parseJson } from './json.ts';

test('reads any JSON as JSON.parse does', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, true, false, 1.5e-9, 1e21),
      fc.integer(),
      fc.string({ unit: 'binary' }),
      fc.array(tie('value'), { maxLength: 4 }),
      fc.dictionary(fc.constantFrom('a', '', 'é"', 'constructor'), tie('value'), { noNullPrototype: true }),
    ),
  }));
  fc.assert(
    fc.property(value, fc.nat(2), (given, indent) => {
      const text = JSON.stringify(given, null, indent);
      expect(JSON.stringify(parseJson(text).value, null, indent)).toBe(text);
    }),
    { seed: 1 },
  );
});

test('knows the line of each key and item', () => {
  const { lineOf } = parseJson('{\n"a":\n [\n1,\n2]}');
  expect([['a'], ['a', 1], ['a', 5]].map(lineOf)).toEqual([2, 5, 2]);
});

test('a __proto__ key is left out', () => {
  expect(JSON.stringify(parseJson('{"__proto__":{"a":1}}').value)).toBe('{}');
});

test.each([
  ['{\n "a": 1,\n}', 2, 8, /Remove the comma/],
  ['{\n "a": 1\n "b": 2}', 3, 2, /Add a comma/],
  ["{\n 'a': 1}", 2, 2, /double quotes/],
  ['{\n // note\n}', 2, 2, /comment/],
  ['{"a": "one\ntwo"}', 1, 7, /quote/],
  ['["C:\\docs"]', 1, 5, /backslash/],
  ['[007]', 1, 2, /double quotes/],
  ['{} {}', 1, 4, /Remove what follows/],
  ['', 1, 1, /Write/],
])('%j is refused at its line and column', (text, line, column, remedy) => {
  const problem = { code: 'JSON_SYNTAX', line, column, remedy: expect.stringMatching(remedy) };
  expect(refusal(() => parseJson(text))).toMatchObject(problem);
});

test('a key with two values and endless nesting are refused', () => {
  expect(refusal(() => parseJson('{"draft":true,"draft":false}'))?.code).toBe('DUPLICATE_KEY');
  expect(refusal(() => parseJson('['.repeat(10_000)))?.code).toBe('DATA_TOO_DEEP');
});
