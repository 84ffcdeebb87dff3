import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { build } from '../build-manifest/index.ts';
import { page, siteFolder, writeFiles } from './support/files.ts';
import { sharedPlatform } from './support/platform.ts';

const site = sharedPlatform();
const FILES = { 'content/a.md': '# A\n\n[b](b.md)', 'content/b.md': '# B', 'public/x.txt': 'x' };

describe('a build', () => {
  test('gives the same release for the same files, wherever they lie', async () => {
    const [first, second] = [await build({ dir: siteFolder(FILES) }), await build({ dir: siteFolder(FILES) })];
    expect(first).toMatchObject({ release: second.release, pages: 2, files: 1, compiled: 2, errors: [], warnings: [] });
  });

  test.each([
    ['nothing changes', {}, 0],
    ['a page is edited', { 'content/a.md': '# Edited' }, 1],
    ['a page is moved', { 'content/b.md': null, 'content/deep/c.md': '# B' }, 0],
    ['a template changes', { 'templates/base.liquid': '{{ content }}' }, 0],
    ['the locale strategy changes', { 'edgefold.yaml': 'locales: { strategy: prefix-all }' }, 0],
  ])('when %s compiles no more than that needs', async (_, changes, compiled) => {
    const dir = siteFolder(FILES);
    await build({ dir });
    writeFiles(dir, changes);
    const result = await build({ dir });
    expect(result.compiled).toBe(compiled);
    for (const option of ['force', 'clean'])
      expect(await build({ dir, [option]: true })).toMatchObject({ compiled: 2, release: result.release });
  });

  test('on several threads reports the file in error, and gives what one thread gives', async () => {
    const pages = (from, to) =>
      Object.fromEntries(Array.from({ length: to - from }, (_, index) => [`p${from + index}.md`, `# ${from + index}`]));
    const threaded = await build({
      dir: siteFolder({ ...pages(0, 300), 'bad.md': '---\ntitle: "open\n---' }),
      keepGoing: true,
    });
    expect(threaded.errors).toMatchObject([{ file: 'bad.md', line: 2 }]);
    const dir = siteFolder(pages(0, 150));
    await build({ dir });
    writeFiles(dir, pages(150, 300));
    expect((await build({ dir })).release).toBe(threaded.release);
  });

  test('recovers from a damaged cache', async () => {
    const dir = siteFolder(FILES);
    const { release } = await build({ dir });
    const objects = join(dir, '.edgefold/objects');
    for (const name of readdirSync(objects)) if (name !== release) writeFileSync(join(objects, name), 'damaged');
    writeFiles(dir, { '.edgefold/hashes.json': '{' });
    expect((await site.publish(dir)).release).toBe(release);
    expect(await site.text('/a/')).toContain('href="/b/"');
  });

  test('reports every error at once, each time, and leaves the last output as it was', async () => {
    const dir = siteFolder(FILES);
    await build({ dir });
    const output = readFileSync(join(dir, '.edgefold/release.json'), 'utf8');
    writeFiles(dir, {
      'content/a.md': page({ title: 'A', publishAt: 'soon' }),
      'content/c.md': '---\ntags: [open\n---',
      'content/d.md': page({ permalink: '/b/' }),
      'templates/base.liquid': '\n{{ content | shout }}',
    });
    for (const _ of [1, 2]) {
      const { problems } = await build({ dir }).catch((error) => error);
      expect(problems.map(({ file, line }) => `${file}:${line}`)).toEqual([
        'content/a.md:3',
        'content/c.md:2',
        'content/d.md:2',
        'templates/base.liquid:2',
      ]);
    }
    expect(readFileSync(join(dir, '.edgefold/release.json'), 'utf8')).toBe(output);
  });

  test('that keeps going leaves a broken file at its last good version', async () => {
    const dir = siteFolder(FILES);
    await build({ dir });
    const good = { 'content/b.md': '# New', 'edgefold.yaml': 'trailingSlash: never' };
    writeFiles(dir, { ...good, 'content/a.md': '---\ntags: [open\n---' });
    const result = await build({ dir, keepGoing: true });
    expect(result.errors).toHaveLength(1);
    expect(result.release).toBe((await build({ dir: siteFolder({ ...FILES, ...good }) })).release);
  });

  test('repeats the warnings of files that it did not compile', async () => {
    const dir = siteFolder({ 'a.md': Buffer.from('caf\xe9', 'latin1') });
    await build({ dir });
    expect(await build({ dir })).toMatchObject({ compiled: 0, warnings: [{ file: 'a.md', code: 'ENCODING_GUESSED' }] });
  });

  test('refuses folders that nest without end', async () => {
    const dir = siteFolder({ [`${'a/'.repeat(45)}b.md`]: '' });
    await expect(build({ dir })).rejects.toMatchObject({ code: 'FOLDER_TOO_DEEP' });
  });

  test('refuses a page that is too large, and takes a file of that size', async () => {
    const dir = siteFolder({ 'big.md': 'x'.repeat(5_000_001), 'big.json': '1'.repeat(5_000_001) });
    expect(await build({ dir, keepGoing: true })).toMatchObject({
      files: 1,
      errors: [{ file: 'big.md', code: 'FILE_TOO_LARGE' }],
    });
  });
});

test('a symbolic link is followed within the site, but not out of it, to a secret or in a loop', async () => {
  const outside = siteFolder({ 'secret.md': 'secret' });
  const dir = siteFolder({ 'content/a.md': 'a', 'notes/b.md': 'b', '.env': 'KEY=1' });
  const links = {
    'linked.md': '../notes/b.md',
    'out.md': join(outside, 'secret.md'),
    away: outside,
    'env.txt': '../.env',
    loop: '.',
    'broken.md': 'gone',
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(dir, 'content', name));
  const { warnings, pages, files } = await site.publish(dir);
  expect([pages, files, (await site.get('/linked/')).status]).toEqual([2, 0, 200]);
  expect(warnings.map(({ file }) => file).sort()).toEqual(
    ['away', 'broken.md', 'env.txt', 'loop', 'out.md'].map((name) => `content/${name}`),
  );
});

test('content may lie outside the site’s folder', async () => {
  const dir = siteFolder({ 'site/edgefold.yaml': 'dirs: { content: ../docs }', 'docs/a.md': '# A' });
  await site.publish(join(dir, 'site'));
  expect((await site.get('/a/')).status).toBe(200);
});

describe('a notice gives the config that a site seems to lack', () => {
  const noticeOf = async (files) =>
    (await build({ dir: siteFolder(files) })).warnings.filter(({ code }) => code === 'CONFIG_SUGGESTED');

  test('and adding its lines is enough', async () => {
    const files = {
      'en/guide.md': '',
      'pt-BR/guide.md': '',
      '_posts/2024/2024-01-01-a.md': '',
      '_layouts/x.md': '',
      '_sass/a.scss': '',
    };
    const [{ remedy }, ...more] = await noticeOf(files);
    const lines = remedy.split('\n').slice(1).join('\n');
    expect([lines, more]).toEqual([
      'locales: { default: en, supported: [en, pt-BR] }\ncollections:\n  posts: { path: _posts }',
      [],
    ]);
    expect((await site.serve({ ...files, 'edgefold.yaml': lines })).warnings).toEqual([]);
    for (const path of ['/guide/', '/pt-BR/guide/', '/posts/2024/2024-01-01-a/'])
      expect((await site.get(path)).status).toBe(200);
  });

  test('but not for folders that only have short names', async () => {
    expect(
      await noticeOf({
        'index.md': '',
        'it/index.md': '',
        'it/printers.md': '',
        'os/linux.md': '',
        'js/intro.md': '',
        'intro.md': '',
        'go/a.md': '',
      }),
    ).toHaveLength(0);
  });
});
