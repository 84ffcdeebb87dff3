import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { build, dev, loadConfig } from '../build-manifest/index.ts';
import { explain } from '../build-manifest/inspect/explain.ts';
import { pathOfSiteFile } from '../build-manifest/pull/site-path.ts';
import { BARE, bareSite, expectAnswers } from './support/bare-site.ts';
import { apiOf } from './support/editable-site.ts';
import { siteFolder, writeFiles } from './support/files.ts';
import { sharedPlatform } from './support/platform.ts';

const site = sharedPlatform();
const answers = (expected) => expectAnswers(site, expected);
const urlOf = (name) => `/${name.split('/').map(encodeURIComponent).join('/')}`;

test('leftovers are not served, and those that may be somebody’s work are named', async () => {
  const certain = ['a.md~', '#a.md#', '.#a.md', 'a.md.swn', 'a.md___jb_tmp___', '.~lock.a.odt#', '~$a.docx', '._a.png']
    .concat('a.md.rej', '$RECYCLE.BIN/a.txt', '@eaDir/a.png/thumb.jpg', 'System Volume Information/a')
    .concat('a.png:Zone.Identifier', 'b.png\uf03aZone.Identifier', 'a.zip.crdownload');
  const doubtful = ['a.BACKUP.123.md', 'a_REMOTE_4567.md', 'a.md.mine', 'a.md.r12', 'a.md~HEAD', 'a.md.old']
    .concat('a.sync-conflict-20240305-120000-ABCDEFG.md', "a (Ann's conflicted copy 2024-03-05).md")
    .concat('a-DESKTOP-4F7K2QX.md', 'a.zip.part', 'a.md.save.1', 'a.lnk');
  const ordinary = [
    'movie.swf',
    'backup.txt',
    'a.backup.2024.txt',
    'merge-conflict.txt',
    'a (1).txt',
    'a copy.txt',
  ].concat('a.part1.rar', 'a.rar.r01', 'v1.old/a.txt', 'download/a.txt', 'my-LAPTOP-REVIEWS.txt', 'a~b.txt');
  const all = [...certain, ...doubtful, ...ordinary];
  const { warnings } = await site.serve(bareSite(Object.fromEntries(all.map((name) => [name, 'x']))));
  expect(warnings.map(({ code, file }) => `${code} ${file}`).sort()).toEqual(
    doubtful.map((name) => `FILE_LEFT_OUT content/${name}`).sort(),
  );
  const expected = (name) => [urlOf(name.replace(/\.md$/, '/')), ordinary.includes(name) ? 'x' : 404];
  await answers(Object.fromEntries(all.map(expected)));
  const refused = await apiOf(site).send('PUT', 'files/public/b.txt.rej', 'x');
  expect(refused.body.error).toMatchObject({ code: 'FILE_LEFT_OUT', file: 'public/b.txt.rej' });
});

describe('exclude', () => {
  const CONTENT = {
    'a.md': '',
    'notes/b.md': '---\ndraft: [\n---',
    'x/c.wip.md': '',
    'x/d.psd': 'd',
    'x/notes/e.md': '',
  };
  const FILES = bareSite(CONTENT, {
    'edgefold.yaml': 'exclude: [content/notes/, "./content/**/*.wip.md", "*.psd"]',
    'public/f.psd': 'f',
  });

  test('leaves out files and folders, until it is changed', async () => {
    expect((await site.serve(FILES)).warnings).toEqual([]);
    await answers({
      '/a/': 'A',
      '/x/notes/e/': 'E',
      '/notes/b/': 404,
      '/x/c.wip/': 404,
      '/x/d.psd': 404,
      '/f.psd': 404,
    });
    await site.edit({ 'edgefold.yaml': 'exclude: [notes]' });
    await answers({ '/x/notes/e/': 404, '/f.psd': 'f' });
  });

  test('cannot be changed on the live site', async () => {
    await site.serve(FILES);
    const { body } = await apiOf(site).change('PUT', 'files/edgefold.yaml', 'exclude: [a.md]');
    expect(body.error).toMatchObject({ code: 'NEEDS_BUILD', message: 'A change of exclude needs a build' });
  });

  test('refuses a save to an excluded path', async () => {
    await site.serve(FILES);
    const { status, body } = await apiOf(site).send('PUT', 'files/content/notes/new.md', '# New');
    expect([status, body.error.code]).toEqual([422, 'FILE_EXCLUDED']);
    expect(body.error.message).toContain('"content/notes/"');
  });

  test.each(['/notes/b/', 'content/notes/b.md', '/f.psd'])(
    'is given as the reason that %s has no page',
    async (typed) => {
      expect((await explain(typed, siteFolder(FILES), {})).reason).toMatch(
        /left out of the site by ".+" under exclude/,
      );
    },
  );

  test('warns of a glob that starts at the content folder, and refuses a negated one', async () => {
    const dir = siteFolder(bareSite({ 'notes/a.md': '' }, { 'edgefold.yaml': 'exclude: [notes/**]' }));
    expect((await build({ dir })).warnings).toMatchObject([{ remedy: 'Write "content/notes/**".' }]);
    writeFiles(dir, { 'edgefold.yaml': 'exclude: ["!a.md"]' });
    expect(() => loadConfig(dir)).toThrow('exclude[0] cannot be "!a.md"');
  });
});

describe('a folder of the site that is a link', () => {
  function linked(links, files = BARE) {
    const dir = siteFolder(files);
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(dir, name));
    return dir;
  }

  test('is followed, but a link within it that leads further out is not', async () => {
    const outside = siteFolder({ 'pages/a.md': '', 'assets/static/b.txt': 'b', 'assets/x.txt': '', 'secret.txt': '' });
    symlinkSync(join(outside, 'secret.txt'), join(outside, 'pages/leak.txt'));
    symlinkSync('a.md', join(outside, 'pages/same.md'));
    const links = { content: join(outside, 'pages'), assets: join(outside, 'assets') };
    const dir = linked(links, { ...BARE, 'edgefold.yaml': 'dirs: { public: assets/static }' });
    expect((await site.publish(dir)).warnings).toMatchObject([{ code: 'SYMLINK_SKIPPED', file: 'content/leak.txt' }]);
    await answers({ '/a/': 'A', '/same/': 'Same', '/b.txt': 'b', '/leak.txt': 404 });
    expect(pathOfSiteFile('content/new/c.md', dir)).toBe(join(outside, 'pages/new/c.md'));
    expect(() => pathOfSiteFile('content/leak.txt', dir)).toThrow('no part of this site');
  });

  test.each(['missing', 'content', '..', '.git'])('is an error if content leads to %s', async (target) => {
    const dir = linked({ content: target }, { 'notes.md': '', '.git/a.md': '' });
    await expect(build({ dir })).rejects.toThrow('content is a link');
  });

  test('is watched under dev, as is exclude', async () => {
    const outside = siteFolder({ 'a.md': '# One' });
    const dir = linked({ content: outside });
    const server = await dev({ dir, port: 0 });
    onTestFinished(() => server.close());
    const expectText = (path, text) =>
      expect.poll(async () => (await fetch(server.url + path)).text(), { timeout: 20_000 }).toContain(text);
    await expectText('/a/', 'One');
    writeFiles(outside, { 'a.md': '# Two', 'new/b.md': '# Three' });
    await expectText('/a/', 'Two');
    await expectText('/new/b/', 'Three');
    writeFiles(dir, { 'edgefold.yaml': 'exclude: [content/new]' });
    await expectText('/new/b/', 'error 404');
  });
});
