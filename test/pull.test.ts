import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build } from '../build-manifest/index.ts';
import { pull } from '../build-manifest/pull/pull.ts';
import { edgefold, startEdgefold } from './support/cli.ts';
import { apiOf, editableSite, HELLO } from './support/editable-site.ts';
import { siteFolder, writeFiles } from './support/files.ts';
import { ownPlatform, Platform, TOKEN } from './support/platform.ts';
import { png } from './support/png.ts';

const FILE = 'content/posts/hello.md';
const SOON = { timeout: 45_000, interval: 200 };

async function editedLive(options) {
  const site = await ownPlatform(options);
  await site.serve(editableSite());
  const api = apiOf(site);
  await api.save('PATCH', 'content/posts/hello', { data: { title: 'Live' } });
  return {
    site,
    api,
    read: (file = FILE) => readFileSync(join(site.dir, file), 'utf8'),
    pulled: async (resolved) =>
      (await pull({ dir: site.dir, to: site.url, token: TOKEN, resolved })).files.map(({ outcome }) => outcome),
    edits: async () => (await api.get('edits')).edits,
  };
}

test('a live edit outlives a publish and a rollback, and after a pull git shows only its line', async () => {
  const { site, edits } = await editedLive();
  const git = (...args) =>
    execFileSync('git', ['-c', 'core.autocrlf=false', ...args], { cwd: site.dir, encoding: 'utf8' });
  const bothLive = async () => {
    expect(await site.text('/posts/hello/')).toContain('<title>Live');
    expect(await site.text('/')).toContain('From the files');
  };
  await site.edit({ 'content/index.md': '# From the files\n' });
  await bothLive();
  await site.edit({ 'content/index.md': '# A mistake\n' });
  expect((await site.admin('rollback', {})).status).toBe(200);
  await bothLive();

  writeFiles(site.dir, { 'content/index.md': '# From the files\n' });
  git('init', '-q');
  git('add', 'content');
  const run = await edgefold(['pull', site.dir, '--to', site.url], { env: { EDGEFOLD_TOKEN: TOKEN } });
  expect(run).toEqual({ status: 0, output: expect.stringContaining(`written  ${FILE}`) });
  expect(git('diff', '-U0', '*.md').match(/^[-+](?![-+]).*/gm)).toEqual([
    '-title:   "Hello"   # keep it short',
    '+title:   "Live"   # keep it short',
  ]);
  expect(await edits()).toHaveLength(1);
  await site.publish();
  await bothLive();
  expect(await edits()).toEqual([]);
});

test('a file changed on both sides stops the publish, and pull merges the two', async () => {
  const { site, read, pulled, edits } = await editedLive();
  await expect(site.edit({ [FILE]: HELLO.replace('Three', 'Local').replaceAll('\n', '\r\n') })).rejects.toMatchObject({
    code: 'EDIT_CONFLICT',
    file: FILE,
  });
  expect(await site.text('/posts/hello/')).not.toContain('Local');
  expect([await pulled(), await pulled()]).toEqual([['merged'], ['present']]);
  expect(read()).toBe(HELLO.replace('Three', 'Local').replace('Hello', 'Live').replaceAll('\n', '\r\n'));
  await site.publish();
  expect([await site.text('/posts/hello/'), await edits()]).toEqual([expect.stringMatching(/<title>Live.*Local/s), []]);
});

test('where both changed one line, pull leaves the file alone until it is merged by hand', async () => {
  const { site, read, pulled, edits } = await editedLive();
  writeFiles(site.dir, { [FILE]: HELLO.replace('Hello', 'Local') });
  expect(await pulled()).toEqual(['conflict']);
  expect([read(), read(`${FILE}.live.orig`)]).toEqual([
    HELLO.replace('Hello', 'Local'),
    HELLO.replace('Hello', 'Live'),
  ]);
  writeFiles(site.dir, { [FILE]: HELLO.replace('Hello', 'Both') });
  expect(await pulled([FILE])).toEqual(['resolved']);
  await site.publish();
  expect([await site.text('/posts/hello/'), await edits()]).toEqual([expect.stringContaining('<title>Both'), []]);
});

test('a save between a pull and its publish stays live', async () => {
  const { site, api, read, pulled } = await editedLive();
  await pulled();
  await api.save('PATCH', 'content/posts/hello', { data: { title: 'Later' } });
  await site.publish();
  expect(await site.text('/posts/hello/')).toContain('<title>Later');
  expect([await pulled(), read()]).toEqual([['written'], HELLO.replace('Hello', 'Later')]);
});

test('new files, uploads and deletions are pulled, after any amount of clean-up', async () => {
  const { site, api, read, pulled, edits } = await editedLive();
  await api.ok('POST', 'content/team', { data: { name: 'Second' }, status: 'published' });
  await api.ok('POST', 'media?name=a.png', png(2, 2));
  await api.save('DELETE', 'content/posts/other');
  await site.advance(90 * 86_400_000);
  expect((await pulled()).sort()).toEqual(['deleted', 'written', 'written', 'written']);
  expect([read('content/team/second.yaml'), existsSync(join(site.dir, 'content/posts/other.md'))]).toEqual([
    'name: Second\n',
    false,
  ]);
  await site.publish();
  expect([(await site.get('/media/a.png')).status, (await site.get('/posts/other/')).status, await edits()]).toEqual([
    200,
    404,
    [],
  ]);
});

test('a deploy keeps a live edit that it conflicts with, and flags it', async () => {
  const { site, edits } = await editedLive();
  writeFiles(site.dir, { [FILE]: HELLO.replace('Hello', 'Local'), 'content/index.md': '# Deployed\n' });
  await build({ dir: site.dir, assets: true });
  site.options.assets = join(site.dir, '.edgefold/assets');
  await site.start();
  await expect.poll(() => site.text('/'), SOON).toContain('Deployed');
  expect(await site.text('/posts/hello/')).toContain('<title>Live');
  expect(await edits()).toMatchObject([{ file: FILE, conflict: expect.stringContaining('both') }]);
});

test('under dev a save writes the file, and the site’s plugins may change or refuse it', async () => {
  const dir = siteFolder(
    editableSite('plugins: [./plugin.ts]\n', {
      'wrangler.toml': 'main = "worker.ts"',
      'worker.ts':
        "import { createWorker } from 'edgefold/worker'; import plugin from './plugin.ts'; export { SiteState, SearchIndex } from 'edgefold/worker'; export default createWorker({ plugins: [plugin] });",
      'plugin.ts': `let last = 'none';
        export default { name: 'rules', beforeUpdate: ({ by }) => ({ by, last }), afterCreate({ file }) { last = file; },
          beforeDelete() { throw new Error('Nothing is deleted here'); } };`,
    }),
  );
  const run = startEdgefold(['dev', dir, '--port', '0'], { env: { EDGEFOLD_TOKEN: TOKEN } });
  await expect.poll(() => run.output, SOON).toMatch(/http:\/\/\S+:\d+/);
  const site = new Platform();
  site.urls = [/http:\/\/\S+:\d+/.exec(run.output)[0]];
  const api = apiOf(site);
  await api.ok('POST', 'content/posts', { data: { title: 'New' } });
  await api.save('PATCH', 'content/posts/hello', { data: { title: 'Saved' } });
  expect(readFileSync(join(dir, FILE), 'utf8')).toBe(
    HELLO.replace('Hello', 'Saved').replace('first\n', 'first\nby: admin token\nlast: content/posts/new.md\n'),
  );
  expect((await api.change('DELETE', 'content/posts/other')).text).toContain('Nothing is deleted here');
  writeFiles(dir, { [FILE]: HELLO.replace('Hello', 'Typed') });
  await expect.poll(() => site.text('/posts/hello/'), SOON).toContain('<title>Typed');
  expect((await api.get('edits')).edits).toEqual([]);
});
