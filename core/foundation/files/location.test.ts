import { expect, test } from 'vitest';
import { isSiteFolder, locateFile } from './location.ts';

const dirs = (content) => ({ content, templates: 'templates', styles: 'styles', public: 'public' });

test.each([
  ['content', 'content/blog/a.md', 'content blog/a.md'],
  ['content', 'content/blog/_index.da.md', 'content blog/_index.da.md'],
  ['content', 'content/demo/package.json', 'content demo/package.json'],
  ['content', 'templates/_parts/a.html', 'templates _parts/a.html'],
  ['content', 'templates/i18n.yaml', 'strings i18n.yaml'],
  ['content', 'i18n.json', 'strings i18n.json'],
  ['content', 'styles/__file.css', 'styles __file.css'],
  ['content', 'public/.well-known/a', 'public .well-known/a'],
  ['', 'README.md', 'content README.md'],
  ['', 'public/_a.txt', 'public _a.txt'],
  ['../docs', '../docs/a.md', 'content a.md'],
  ['_posts', '_posts/a.md', 'content a.md'],
])('with content in %j, %s is placed as %s', (content, file, expected) => {
  const { area, name } = locateFile(file, dirs(content));
  expect(`${area} ${name}`).toBe(expected);
  expect(!file.includes('/') || isSiteFolder(file.slice(0, file.lastIndexOf('/')), dirs(content))).toBe(true);
});

test.each([
  ['content', 'README.md'],
  ['content', 'content-old/a.md'],
  ['content', 'content/_drafts/a.md'],
  ['content', 'content/_index.png'],
  ['content', 'content/.well-known/a'],
  ['content', 'templates/notes.txt'],
  ['content', 'public/.env'],
  ['content', 'public/THUMBS.DB'],
  ['content', 'public/__MACOSX/a.png'],
  ['content', 'content/~$a.docx'],
  ['', 'edgefold.yaml'],
  ['', 'wrangler.jsonc'],
  ['', 'package-lock.json'],
  ['', '.edgefold/release.json'],
  ['', 'node_modules/a/README.md'],
])('with content in %j, %s is no part of the site', (content, file) => {
  expect(locateFile(file, dirs(content))).toBeUndefined();
});
