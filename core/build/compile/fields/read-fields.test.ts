import { expect, test } from 'vitest';
import { page, refusal } from '../testing/pages.ts';

const withFields = (yaml: string) => page(`---\n${yaml}\n---\n`);

test.each([
  ['title: 1.10\nslug: 007\nlang: no\nid: 0x1F', { title: '1.10', slug: '007', lang: 'no', id: '0x1F' }],
  ['title: True\ndescription: [WIP]\ndate: 20240305', { title: 'True', description: '[WIP]', date: '20240305' }],
  ['Title: A\nPUBLISHAT: 2030-01-01\nMyKey: 1.10', { title: 'A', publishAt: '2030-01-01', MyKey: 1.1 }],
  ['date: ""\ntags:\ncategories: []\ndraft:\ntitle: ~\nmine:', { mine: null }],
  ['published: false\nlayout: false', { published: false, layout: false }],
  ['published: No', { published: false }],
  ['published: 2024-03-05', { published: '2024-03-05' }],
  ['tags: a, b\ncategories: two words', { tags: ['a', 'b'], categories: ['two words'] }],
  ['tags: [Go, go, 1.10, C#, null]\ncacheTags: 007', { tags: ['Go', '1.10', 'C#'], cacheTags: ['007'] }],
  ['aliases: /a,b/\nredirect_from: [/c, 404]', { aliases: ['/a,b/'], redirect_from: ['/c', '404'] }],
  ['series: 1.10\norder: 0', { series: '1.10', order: 0 }],
])('%j is read as meant', (yaml, fields) => {
  expect(withFields(yaml).fields).toEqual(fields);
});

test.each(['true', 'True', 'yes', 'ON', '1', '"true"'])('Draft: %s is a draft', (word) => {
  expect(withFields(`Draft: ${word}`).fields).toEqual({ draft: true });
});

test.each(['false', 'No', 'off', '0', '"false"'])('draft: %s is not a draft', (word) => {
  expect(withFields(`draft: ${word}`).fields).toEqual({ draft: false });
});

test.each([
  ['draft: ture', 'FIELD_INVALID'],
  ['draft: [true]', 'FIELD_INVALID'],
  ['publishAt: { day: 1 }', 'FIELD_INVALID'],
  ['published: [false]', 'FIELD_INVALID'],
  ['Draft: true\ndraft: false', 'DUPLICATE_KEY'],
])('%j is an error, since it may hide the page', (yaml, code) => {
  expect(refusal(() => withFields(yaml))?.code).toBe(code);
});

test('a harmless field of the wrong shape is left out with a warning', () => {
  const { fields, warnings } = withFields('title: A\ndate:\n  begun: 2024-01-01');
  expect(fields).toEqual({ title: 'A' });
  expect(warnings).toMatchObject([{ code: 'FIELD_IGNORED', line: 3 }]);
});

test('a date may say when the page was created and when it was updated', () => {
  const { fields } = withFields('date: { created: 2024-01-01, updated: 2024-02-01 }');
  expect(fields).toEqual({ date: '2024-01-01', updatedAt: '2024-02-01' });
});
