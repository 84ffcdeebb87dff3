import { expect, test } from 'vitest';
import { refusal } from '../../build/compile/testing/pages.ts';
import { parseYaml } from './yaml.ts';

test('dates and words like no stay text, and numbers that JSON would change do too', () => {
  const { value } = parseYaml('a: 2024-03-05\nb: no\nc: 1.5\nd: .inf\ne: 12345678901234567890\nf:\n404: x');
  expect(value).toEqual({ a: '2024-03-05', b: 'no', c: 1.5, d: '.inf', e: '12345678901234567890', f: null, 404: 'x' });
});

test('a file of comments is null', () => {
  expect(parseYaml('# nothing\n').value).toBeNull();
});

test('lineOf gives the line of a key or item, else of its nearest ancestor', () => {
  const { lineOf } = parseYaml('a: 1\nb:\n  list:\n    - x\n    - y: 1\n', 10);
  const paths = [['a'], ['b'], ['b', 'list', 1, 'y'], ['b', 'list', 7], ['none']];
  expect(paths.map(lineOf)).toEqual([10, 11, 14, 12, 10]);
});

test('merge keys fill in what a mapping lacks, the first source winning', () => {
  const { value } = parseYaml('a: &a { x: 1, y: 1 }\nb: &b { y: 2, z: 2 }\nc:\n  x: 3\n  <<: [*a, *b]');
  expect(value).toHaveProperty('c', { x: 3, y: 1, z: 2 });
});

test('a __proto__ key is left out', () => {
  expect(JSON.stringify(parseYaml('__proto__: { admin: true }\na: 1').value)).toBe('{"a":1}');
});

test.each([
  ['title: Rust: a tour', { title: 'Rust: a tour' }],
  ['title: Coming soon:', { title: 'Coming soon:' }],
  ['title: "Hello" she said', { title: '"Hello" she said' }],
  ['title: [WIP] Notes', { title: '[WIP] Notes' }],
  ['title: `npm` tips', { title: '`npm` tips' }],
  ['by: @ada', { by: '@ada' }],
  ['title: !Kung people', { title: '!Kung people' }],
  ['a:\n\tb:\n\t\t- 1\nc:\n  d: 2', { a: { b: [1] }, c: { d: 2 } }],
  ['a: 1\ndraft:true', { a: 1, draft: true }],
  ['title:\u00a0Pasted\na: 1', { title: 'Pasted', a: 1 }],
  ['a: 1\na: 1', { a: 1 }],
])('%j has one sensible meaning, and is read with a warning', (text, value) => {
  const parsed = parseYaml(text);
  expect(parsed.value).toEqual(value);
  expect(parsed.warnings).toHaveLength(1);
});

test.each([
  ['a: 1\ntitle: "Hello\nb: 2\nc: 3', 'YAML_SYNTAX', 2, /closing quote/],
  ['a: 1\ntitle: "Hello\nb: "x"\n', 'YAML_SYNTAX', 2, /closing quote/],
  ['tags: [a, b\nb: 2', 'YAML_SYNTAX', 1, /Close it/],
  ['a:\n  b: 1\n\tc: 2', 'YAML_SYNTAX', 3, /spaces/],
  ['title: x\n  draft: true', 'YAML_SYNTAX', 1, /same column/],
  ['a: 1\ntitle: *bold*', 'YAML_SYNTAX', 2, /quotes/],
  ['a: &a [*a]', 'YAML_SYNTAX', 1, /quotes/],
  ['a: 1\n---\nb: 2', 'YAML_SYNTAX', 2, /---/],
  ['a: 1\nb: 2\na: 3', 'DUPLICATE_KEY', 3, /Keep the one/],
])('%j is refused with its line and the fix', (text, code, line, remedy) => {
  expect(refusal(() => parseYaml(text))).toMatchObject({ code, line, remedy: expect.stringMatching(remedy) });
});

test('aliases that multiply and endless nesting are refused', () => {
  const levels = Array.from({ length: 12 }, (_, n) => `k${n + 1}: &k${n + 1} [${`*k${n},`.repeat(9)}]`);
  expect(refusal(() => parseYaml(`k0: &k0 x\n${levels.join('\n')}`))?.code).toBe('YAML_TOO_MANY_ALIASES');
  for (const depth of [150, 10_000]) {
    expect(refusal(() => parseYaml('['.repeat(depth) + ']'.repeat(depth)))?.code).toBe('DATA_TOO_DEEP');
  }
});
