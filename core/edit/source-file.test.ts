import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readSourceFile, writeSourceFile } from './source-file.ts';

const bytesOf = (text) => new TextEncoder().encode(text);
const written = (text, format, changes, body) =>
  Buffer.from(writeSourceFile(bytesOf(text), format, changes, body)).toString();

const YAML = `---
# About the page
title:   'Old'   # a note
version: 1.10
tags: [a,b]
links:
    # the first
    - url: /one
      label: "One"
    - url: /two
text: |
  Line # not a comment
zzz: ~
---

Body.
`;

describe.each([
  ['LF', (text) => text],
  ['CRLF and a byte-order mark', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
])('a file with %s', (_, typed) => {
  test.each([
    [{ title: 'New: it’s #1' }, "'Old'", "'New: it’s #1'"],
    [{ tags: ['a', 'b', 'c'] }, '[a,b]', '[a, b, c]'],
    [{ links: [{ url: '/one', label: 'Uno' }, { url: '/two' }] }, '"One"', '"Uno"'],
    [{ text: undefined }, 'text: |\n  Line # not a comment\n', ''],
    [{ added: true }, 'zzz: ~\n', 'zzz: ~\nadded: true\n'],
    [{ title: 'Old' }, '', ''],
  ])('changes only the lines of %j', (changes, from, to) => {
    expect(written(typed(YAML), 'markdown', changes)).toBe(typed(YAML.replace(from, to)));
  });

  test('keeps its front matter when the body changes', () => {
    expect(written(typed(YAML), 'markdown', {}, 'New\nbody')).toBe(typed(YAML.replace('Body.', 'New\nbody')));
  });
});

test.each([
  ['markdown', '+++\n# note\ntitle = "Old"\ndate = 2024-03-05\n+++\nBody\n'],
  ['markdown', '{\n    "title": "Old",\n    "n": 1.0\n}\n\nBody\n'],
  ['json-entry', '{\n\t"z": [1,  2],\n\t"title": "Old"\n}'],
  ['json-entry', '{ "id": "1", "slug": "a", "status": "published", "data": { "title": "Old", "content": "x" } }\n'],
  ['yaml-entry', 'base: &b { x: 1 }\nTitle: Old\ncopy: *b\n'],
])('%s keeps all but the title in %j', (format, text) => {
  expect(written(text, format, { title: 'New' })).toBe(text.replace('Old', 'New'));
});

test('a comment moves with its item', () => {
  expect(written('list:\n  # a\n  - a\n  # b\n  - b\n', 'yaml-entry', { list: ['b', 'a'] })).toBe(
    'list:\n  # b\n  - b\n  # a\n  - a\n',
  );
});

test('a file with no front matter gets it only when it needs it', () => {
  expect(written('Text\n', 'markdown', {}, 'More')).toBe('More\n');
  expect(written('Text\n', 'markdown', { title: 'A' })).toBe('---\ntitle: A\n---\n\nText\n');
});

test('a change that would alter another value through an alias is refused', () => {
  expect(() => written('a: &x { n: 1 }\nb: *x\n', 'yaml-entry', { a: { n: 2 } })).toThrow(
    'without changing other values',
  );
});

test('any value that is written is read back, and the other fields stay', () => {
  const text = fc.oneof(
    fc.string({ unit: fc.constantFrom(...'ab 1:#-\n"\'[{|>&*%@é') }),
    fc.constantFrom('no', 'null', '1.10', '---', 'a\n---\nb', '2024-03-05'),
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      text,
      fc.integer(),
      fc.boolean(),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('url', 'label', 'a b'), tie('value'), { noNullPrototype: true }),
    ),
  }));
  const before = readSourceFile(bytesOf(YAML), 'markdown');
  fc.assert(
    fc.property(fc.dictionary(fc.constantFrom('zzz', 'links', 'text', 'new'), value), (changes) => {
      const after = readSourceFile(writeSourceFile(bytesOf(YAML), 'markdown', changes), 'markdown');
      expect({ fields: after.fields, body: after.body }).toEqual({
        fields: { ...before.fields, ...changes },
        body: before.body,
      });
    }),
    { seed: 1, numRuns: 500 },
  );
});
