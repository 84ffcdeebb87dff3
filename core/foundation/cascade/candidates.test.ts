import { expect, test } from 'vitest';
import { candidatesOf, styleCandidatesOf } from './candidates.ts';
import { subjectOfFile } from './subject.ts';

const LOCALES = { default: 'en', supported: ['en', 'da'], strategy: 'prefix-other' };
const file = (name, category) => subjectOfFile(name, LOCALES, category);
const ROOT = '__file.md __file.document __file';

test.each([
  ['a page', file('blog/post.md'), `blog/post.md blog/post blog/__file.md blog/__file.document blog/__file ${ROOT}`],
  [
    'a page in a locale folder',
    file('da/a.md'),
    `da/a.md da/a a.md a da/__file.md da/__file.document da/__file ${ROOT}`,
  ],
  ['a page with a locale suffix', file('a.da.md'), `a.da.md a.da a.md a ${ROOT}`],
  ['a page named like a wrapper', file('base.md'), `base.md ${ROOT}`],
  ['a JSON document', file('a.JSON'), 'a.JSON a __file.json __file.document __file'],
  ['an image', file('pics/a.png', 'image'), 'pics/__file.png pics/__file.image __file.png __file.image'],
  [
    'a folder',
    { kind: 'folder', folder: 'pics', extension: 'png', category: 'image' },
    'pics/__folder.png pics/__folder.image pics/__folder __folder.png __folder.image __folder',
  ],
  ['a term', { kind: 'term', folder: 'tags' }, 'tags/__term __term'],
  ['an error', { kind: 'error', folder: '' }, '__error'],
])('the templates of %s are tried in order', (_, subject, names) => {
  expect(candidatesOf(subject).join(' ')).toBe(names);
});

test('styles go from general to specific', () => {
  expect(styleCandidatesOf(file('blog/post.md')).join(' ').replaceAll('.css', '')).toBe(
    'base blog/base __file __file.document __file.md blog/__file blog/__file.document blog/__file.md blog/post blog/post.md',
  );
});
