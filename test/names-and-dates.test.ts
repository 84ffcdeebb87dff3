import { describe, expect, test } from 'vitest';
import { bareSite, everywhere, expectAnswers } from './support/bare-site.ts';
import { page } from './support/files.ts';
import { sharedPlatform } from './support/platform.ts';

const site = sharedPlatform();
const answers = (expected) => expectAnswers(site, expected);

test.each([
  'two words',
  'C#',
  '100%',
  '%20',
  'why?',
  'a+b',
  'v1.2',
  "it's (a) & b",
  'Cafe\u0301',
  '日本語',
  'a:b',
  '😀',
])('a folder, page and file named %s are reached by every link to them', async (name) => {
  const typed = encodeURIComponent(name).replace(/[()]/g, '\\$&');
  const template = `{{ content }}{% assign f = navigation[0] %}<a href="{{ f.url }}"></a>
      <a href="{{ f.children[0].url }}"></a><a href="{{ f.files[0].url }}"></a>`;
  await site.serve(
    bareSite(
      {
        'index.md': `[x](./${typed}/) [x](./${typed}/${typed}.MD) [x](./${typed}/${typed}.PDF)`,
        [`${name}/${name}.MD`]: '# Page',
        [`${name}/${name}.PDF`]: 'File',
      },
      { 'templates/index.liquid': template, 'templates/__folder.liquid': 'Folder' },
    ),
  );
  const urls = [...(await site.text('/')).matchAll(/href="([^"]*)"/g)].map(([, url]) =>
    url.replace(/&#(39|x27);/g, "'"),
  );
  const texts = await Promise.all(urls.map((url) => site.text(url)));
  expect(texts).toEqual(['Folder', 'Page', 'File', 'Folder', 'Page', 'File']);
});

test('a decomposed accent in a request finds the page', async () => {
  await site.serve(bareSite({ 'Caf\u00e9.md': '# Page' }));
  await answers({ '/Cafe%CC%81/': 'Page', '/Caf%c3%a9': '301 /Caf%C3%A9/' });
});

test('a title is title, else the first heading, else the file name made readable', async () => {
  await site.serve(
    bareSite({
      'a.md': '---\nTitle: 1.10\n---\n# Heading',
      'b.md': 'Text\n\n# The *first*\n\n# Second',
      '2024-03-05-getting_started.md': '',
      'user-guide/index.md': '',
      'c.md': '---\ntitle: Rust: a tour\n---',
    }),
  );
  await answers({ '/a/': '1.10', '/b/': 'The first', '/c/': 'Rust: a tour', '/user-guide/': 'User guide' });
  await answers({ '/2024-03-05-getting_started/': 'Getting started' });
});

describe('a date', () => {
  const serve = (files) =>
    site.serve(
      bareSite(files, {
        'edgefold.yaml': 'site: { timeZone: America/Los_Angeles }',
        ...everywhere("[{{ page.date | date: '%F %H:%M' }}]"),
      }),
    );

  test.each([
    ['date: 2024-03-05', '2024-03-05 00:00'],
    ['date: 2024-3-5', '2024-03-05 00:00'],
    ['date: 2024/03/05', '2024-03-05 00:00'],
    ['date: 2024-03-05 14:00 +0900', '2024-03-04 21:00'],
    ['date: March 5, 2024', '2024-03-05 00:00'],
    ['date: 5 Mar 2024', '2024-03-05 00:00'],
    ['date: 2003-01-01\npublished: 2002-01-01\npublishedAt: 2001-01-01', '2001-01-01 00:00'],
    ['createdAt: 2004-01-01\ndate: 2003-01-01\npublished: 2002-01-01', '2002-01-01 00:00'],
    ['createdAt: 2004-01-01\ndate: 2003-01-01\npublished: true', '2003-01-01 00:00'],
    ['createdAt: 2004-01-01\ndate: soon', '2004-01-01 00:00'],
    ['date: ""', '1999-12-31 00:00'],
  ])('from %j is %s in the time zone of the site', async (fields, expected) => {
    await serve({ '1999-12-31-a.md': `---\n${fields}\n---` });
    await answers({ '/1999-12-31-a/': `[${expected}]` });
  });

  test('is read from TOML as from YAML', async () => {
    await serve({ 'a.md': '+++\ndate = 2020-02-19\n+++' });
    await answers({ '/a/': '[2020-02-19 00:00]' });
  });

  test('that is ambiguous is refused, and one that is unreadable gives a warning', async () => {
    await expect(serve({ 'a.md': page({ date: '03/04/2024' }) })).rejects.toMatchObject({
      problems: [{ code: 'DATE_AMBIGUOUS', file: 'content/a.md', line: 2 }],
    });
    const { warnings } = await serve({ 'a.md': page({ date: '2024-02-30' }), '2024-13-45-b.md': '' });
    expect(warnings).toMatchObject([{ code: 'DATE_INVALID', file: 'content/a.md', line: 2 }]);
    await answers({ '/a/': '[]', '/2024-13-45-b/': '[]' });
  });
});
