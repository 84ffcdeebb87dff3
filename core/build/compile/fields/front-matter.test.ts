import { expect, test } from 'vitest';
import { html, page, refusal } from '../testing/pages.ts';

test.each([
  '---\ntitle: Hi\n---\nBody',
  '\n\n---\ntitle: Hi\n---\nBody',
  '---  \n\ntitle: Hi\n\n--- \t\nBody',
  '---\n# a comment\ntitle: Hi\n...\nBody',
  '\uFEFF---\r\ntitle: Hi\r\n---\r\nBody',
  '-----\ntitle: Hi\n-----\nBody',
  '+++\ntitle = "Hi"\n+++\nBody',
  '---toml\ntitle = "Hi"\n---\nBody',
  '{\n\t"title": "Hi"\n}\nBody',
  '---\n{ "title": "Hi" }\n---\nBody',
  '---json\n{\n\t"title": "Hi"\n}\n---\nBody',
])('%j has a title and a body', (text) => {
  expect(page(text)).toMatchObject({ fields: { title: 'Hi' }, warnings: [] });
  expect(html(text)).toBe('<p>Body</p>');
});

test.each(['Body', '---\n---\nBody', '---\n\n---\nBody', '---\n# nothing\n---\nBody', '+++\n+++\nBody', '{}\nBody'])(
  '%j has no fields',
  (text) => {
    expect(page(text).fields).toEqual({});
    expect(html(text)).toBe('<p>Body</p>');
  },
);

test.each([
  '---\nFirst words.',
  '---\n\nFirst words.\n\n---\n\nMore.',
  '---\n\n# First words\n\n---\n',
  '---\n\nNote: First words.\n\n---\n',
  '---\n- First words\n---\n',
  '---\n\nFirst words.\n\n```yaml\ntitle: x\n```\n\n---\n',
])('%j opens with a rule, and all of it is the body', (text) => {
  expect(page(text).fields).toEqual({});
  expect(html(text)).toMatch(/^<hr \/>.*First words/s);
});

test.each([
  ['---\ntitle: Hi\ndraft: true\n\nBody', 'FRONT_MATTER_SYNTAX', 1],
  ['---\nauthor: Ada\n\ndraft: true\n\nBody', 'FRONT_MATTER_SYNTAX', 1],
  ['---\ndraft = true\n---\n', 'FRONT_MATTER_SYNTAX', 2],
  ['\n---\ndraft: true\ntitle: "Hi\n---\n', 'YAML_SYNTAX', 4],
  ['---\n\nAuthor: "Ada\n\ndraft: true\n---\n', 'YAML_SYNTAX', 3],
  ['+++\ndraft = true\ntitle = Hi\n+++\n', 'TOML_SYNTAX', 3],
  ['{\n"draft": true\n"title": "Hi"}\n', 'JSON_SYNTAX', 3],
])('broken front matter is never published as prose: %j', (text, code, line) => {
  expect(refusal(() => page(text))).toMatchObject({ code, line });
});

test('each field knows its line in the file', () => {
  expect(page('\n---\nTitle: Hi\n\nx:\n  - 1\n---').lines).toEqual({ title: 3, x: 5, 'x.0': 6 });
  expect(page('+++\na = """\nb = 1\n"""\nb = 2\n[c]\na = 1\n+++').lines).toEqual({ a: 2, b: 5, c: 6 });
});

test('TOML dates and known numbers stay as typed', () => {
  const text = `+++
date = 2024-03-05 14:00:00+09:00 # it's then
title = 1.10
tags = [1.10, "on 2024-01-01, late"]
weight = 3
[event]
days = [2024-03-05, 07:30:00]
+++`;
  expect(page(text).fields).toEqual({
    date: '2024-03-05 14:00:00+09:00',
    title: '1.10',
    tags: ['1.10', 'on 2024-01-01, late'],
    weight: 3,
    event: { days: ['2024-03-05', '07:30:00'] },
  });
});
