import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exportSite } from '../build-manifest/export/export.ts';
import { check } from '../build-manifest/inspect/check.ts';
import { explain } from '../build-manifest/inspect/explain.ts';
import { edgefold } from './support/cli.ts';
import { page, siteFolder, writeFiles } from './support/files.ts';
import { ownPlatform } from './support/platform.ts';
import { png } from './support/png.ts';

const places = (problems) => problems.map(({ code, file, line }) => `${code} ${file}:${line}`);

describe('check', () => {
  test('reports each broken link with its line, and none that works', async () => {
    const good =
      '[a](b.md#keys) [b](/old/#keys) [c](/tags/go/) [d](/feed.xml) [[B]] [e](#top) [f](https://example.com/x) ![g](c.svg)';
    const bad = [
      '[a](gone.md)',
      '[b](b.md#key)',
      '[[Nobody]]',
      '![c](gone.png)',
      '[d](draft.md)',
      '[e](#here)',
      '[f](/b/page/2/)',
    ];
    const dir = siteFolder({
      'a.md': [good, '`[x](code.md)`', ...bad].join('\n'),
      'b.md': page({ aliases: '/old/', tags: 'go' }, '## Keys'),
      'c.svg': '<svg/>',
      'draft.md': page({ draft: true }, '[x](unchecked.md)'),
    });
    const { errors, warnings } = await check({ dir });
    expect([places(errors).sort(), warnings]).toEqual([
      ['ANCHOR_MISSING a.md:4', 'ANCHOR_MISSING a.md:8', ...[3, 5, 6, 7, 9].map((line) => `LINK_BROKEN a.md:${line}`)],
      [],
    ]);
    expect(errors.find(({ line }) => line === 4).remedy).toBe('Did you mean #keys?');
  });

  test('reports a build’s errors, and a template’s failure or broken link once for all its pages', async () => {
    const dir = siteFolder({
      'templates/base.liquid': '{{ content }}\n<a href="/imprint/">x</a>',
      'templates/docs/__file.liquid': "{% assign name = 'gone' %}\n{% render name %}",
      'docs/a.md': '',
      'docs/b.md': '',
      'c.md': '---\ndate: 03/04/2024\n---',
      'index.md': '',
    });
    expect(places((await check({ dir })).errors)).toEqual([
      'DATE_AMBIGUOUS c.md:2',
      expect.stringMatching(/ templates\/docs\/__file\.liquid:2$/),
      'LINK_BROKEN templates/base.liquid:2',
    ]);
  });

  test('finds stale translations by commits, by updatedAt and by sourceHash', async () => {
    const dir = siteFolder({ 'edgefold.yaml': 'locales: { supported: [en, da] }', 'a.md': 'One', 'a.da.md': 'En' });
    const git = (date, ...args) =>
      execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], {
        cwd: dir,
        env: { ...process.env, GIT_COMMITTER_DATE: `${date}T12:00:00Z` },
      });
    const staleAfter = async (files) => {
      writeFiles(dir, files);
      return (await check({ dir })).warnings;
    };
    for (const args of [
      ['init', '-q'],
      ['add', '.'],
      ['commit', '-m', 'Add'],
    ])
      git('2024-01-01', ...args);
    expect(await staleAfter({ 'a.md': 'Two' })).toEqual([]);
    git('2024-02-01', 'commit', '-am', 'Edit');
    const [stale] = await staleAfter({});
    expect(stale).toMatchObject({ code: 'TRANSLATION_STALE', file: 'a.da.md' });

    const sourceHash = /sourceHash: (\w+)/.exec(stale.remedy)[1];
    expect(await staleAfter({ 'a.da.md': page({ sourceHash }, 'To'), 'a.md': page({ order: 1 }, 'Two') })).toEqual([]);
    expect(places(await staleAfter({ 'a.md': 'Three' }))).toEqual(['TRANSLATION_STALE a.da.md:2']);
    expect(
      await staleAfter({ 'a.md': page({ updatedAt: '2024-03-01' }), 'a.da.md': page({ updatedAt: '2024-03-02' }) }),
    ).toEqual([]);
    expect(await staleAfter({ 'a.md': page({ updatedAt: '2024-03-03' }) })).toHaveLength(1);
  });

  test('exits 1 for an error, and for a warning only with --strict', async () => {
    const dir = siteFolder({ 'index.md': '{% note %}' });
    const statuses = [await edgefold(['check', dir]), await edgefold(['check', dir, '--strict'])];
    writeFiles(dir, { 'index.md': '[x](gone.md)' });
    const broken = await edgefold(['check', dir]);
    expect([...statuses, broken].map(({ status }) => status)).toEqual([0, 1, 1]);
    expect(broken.output).toMatch(/^error index\.md:1: .*\n {2}1 \| \[x\]\(gone\.md\)\n/);
  });
});

describe('explain', () => {
  const dir = siteFolder({
    'edgefold.yaml': 'locales: { supported: [en, da] }\nisg: { maxAgeCapDays: 30 }',
    'blog/post.md': page({ date: '2020-01-01', tags: ['C++'] }),
    'blog/moved.md': page({ slug: 'elsewhere' }),
    'draft.md': page({ draft: true }),
    'soon.md': page({ publishAt: '2099-01-01' }),
    'bad.md': page({ publishAt: 'soon' }),
    '_notes/a.md': '',
    'templates/__file.md.liquid': '',
    'styles/blog/__file.css': '',
  });

  test('gives a page’s source, locale, templates, styles, TTL and tags', async () => {
    expect(await explain('/da/blog/post/', dir, {})).toMatchObject({
      status: 200,
      source: 'blog/post.md',
      locale: { shown: 'da', written: 'en' },
      templates: {
        tried: expect.arrayContaining(['blog/post.md', 'blog/__file', '__file.md']),
        page: 'templates/__file.md.liquid',
        wrapper: 'edgefold:templates/base.liquid',
      },
      styles: ['edgefold:styles/base.css', 'styles/blog/__file.css'],
      cache: {
        ttlSeconds: 31_536_000,
        reason: expect.stringContaining('maxAgeCapDays (30)'),
        tags: ['c++', 'blog', 'locale:en', 'locale:da'],
      },
    });
  });

  test.each([
    ['/draft/', /draft\.md is hidden: it is a draft/],
    ['soon.md', /hidden until 2099-01-01/],
    ['/bad/', /bad\.md:2 is in error/],
    ['/_notes/a/', /_notes\/a\.md is not published/],
    ['/blog/moved/', /is at \/blog\/elsewhere\//],
    ['/blog/psot/', /Did you mean \/blog\/post\/\?/],
  ])('says why %s has no page', async (path, reason) => {
    expect(await explain(path, dir, {})).toMatchObject({ status: 404, reason: expect.stringMatching(reason) });
  });

  test('is a command', async () => {
    const { output } = await edgefold(['explain', '/blog/post', dir]);
    expect(output).toMatch(/^\/blog\/post answers 301: redirect\n {2}Leads to {2}\/blog\/post\/\n/);
  });
});

describe('export', () => {
  const FILES = {
    'edgefold.yaml': `site: { url: https://example.com }\nsearch: { enabled: false }\npagination: { size: 1 }
locales: { supported: [en, da] }\nredirects: [{ from: /was/**, to: /blog/$1 }]`,
    'index.md': '![A photo](photo.png)',
    'photo.png': png(700, 10),
    'blog/blå #1.md': page({ date: '2024-01-01', tags: ['C++'], aliases: '/old/' }),
    'blog/two.md': page({ date: '2024-01-02' }),
    'blog/two.da.md': page({ date: '2024-01-02' }),
    'draft.md': page({ draft: true }),
  };

  test('writes what the Worker serves, byte for byte', async () => {
    const [site, out] = [await ownPlatform(), siteFolder()];
    await site.serve(FILES);
    expect((await exportSite({ dir: site.dir, out })).warnings).toEqual([]);
    const names = readdirSync(out, { recursive: true, withFileTypes: true })
      .filter((item) => item.isFile())
      .map((item) => join(item.parentPath, item.name).slice(out.length));
    const own = ['/.edgefold-export.json', '/404.html', '/_redirects', '/old/index.html'];
    const pages = ['', '/blog/page/2', '/blog/blå #1', '/da/blog/two', '/tags/c++'].map((path) => `${path}/index.html`);
    expect(names).toEqual(
      expect.arrayContaining([
        ...own,
        ...pages,
        '/feed.xml',
        '/sitemap.xml',
        expect.stringMatching(/^\/_images\/640\//),
      ]),
    );
    expect(names.join()).not.toContain('draft');
    for (const name of names.filter((each) => !own.includes(each))) {
      const { bytes } = await site.get(
        name
          .replace(/index\.html$/, '')
          .split('/')
          .map(encodeURIComponent)
          .join('/'),
      );
      expect([name, bytes.toString()]).toEqual([name, readFileSync(join(out, name), 'utf8')]);
    }
    expect(readFileSync(join(out, '_redirects'), 'utf8')).toBe('/was/* /blog/:splat 301\n');
    expect(readFileSync(join(out, 'old/index.html'), 'utf8')).toContain('url=/blog/bl%C3%A5%20%231/');
  });

  test('again removes what it wrote before and is now gone, and nothing else', async () => {
    const [dir, out] = [siteFolder({ 'a.md': '', 'edgefold.yaml': 'trailingSlash: never' }), siteFolder()];
    await exportSite({ dir, out });
    expect(existsSync(join(out, 'a.html'))).toBe(true);
    writeFiles(out, { CNAME: 'example.com' });
    writeFiles(dir, { 'a.md': null, 'b.md': '' });
    expect((await edgefold(['export', dir, '--out', out])).output).toMatch(
      /Search needs the Worker.*Exported \d+ files/s,
    );
    expect(['a.html', 'b.html', 'CNAME'].map((name) => existsSync(join(out, name)))).toEqual([false, true, true]);
  });

  test('refuses a folder with other files in it, and one that is content', async () => {
    const dir = siteFolder({ 'a.md': '' });
    for (const out of [siteFolder({ 'mine.txt': '' }), join(dir, 'dist'), dir]) {
      await expect(exportSite({ dir, out })).rejects.toMatchObject({ code: 'EXPORT_FOLDER' });
    }
  });
});
