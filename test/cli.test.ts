import { execFileSync } from 'node:child_process';
import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { edgefold, startEdgefold } from './support/cli.ts';
import { page, siteFolder, writeFiles } from './support/files.ts';
import { origin } from './support/origin.ts';
import { sharedPlatform, TOKEN } from './support/platform.ts';

const site = sharedPlatform();
const BARE = { 'templates/base.liquid': '{{ content | strip_html | strip }}' };
const SOON = { timeout: 30_000 };
const against = (...args) => edgefold([...args, '--to', site.url], { env: { EDGEFOLD_TOKEN: TOKEN } });

async function serving(...args) {
  const run = startEdgefold([...args, '--port', '0']);
  await expect.poll(() => run.output, SOON).toMatch(/Serving at/);
  const url = /Serving at (\S+)\//.exec(run.output)[1];
  const text = (path) => fetch(url + path).then((response) => (response.ok ? response.text() : response.status));
  return { run, url, text };
}

describe('publish', () => {
  test.each([
    [
      'config',
      { 'edgefold.yaml': 'site: {}\nisg:\n  ttlSecond: 5' },
      /edgefold\.yaml:3.*\n {2}3 \| {3}ttlSecond: 5\n {2}Did you mean ttlSeconds\?/,
    ],
    [
      'front matter',
      { 'b.md': '---\ndate: 03/04/2024\n---' },
      /b\.md:2.*DATE_AMBIGUOUS.*\n {2}2 \| date: 03\/04\/2024\n {2}\w/,
    ],
    [
      'template syntax',
      { 'templates/base.liquid': '<p>\n{% if page.title %}' },
      /templates\/base\.liquid:2:1.*\n {2}2 \| \{% if page.title %\}\n +\| \^\n {2}\w/,
    ],
  ])('with bad %s gives file, line and remedy, exits 1, and changes nothing', async (_, changes, message) => {
    await site.serve({ ...BARE, 'a.md': 'old' });
    writeFiles(site.dir, { 'a.md': 'new', ...changes });
    for (const { status, output } of [await against('publish', site.dir), await edgefold(['build', site.dir])]) {
      expect({ status, output }).toEqual({ status: 1, output: expect.stringMatching(message) });
      expect(output).not.toMatch(/^\s+at /m);
    }
    expect(await site.text('/a/')).toBe('old');
  });

  test.each([
    ['no token', () => site.url, {}, /no admin token/, 3],
    ['a wrong token', () => site.url, { EDGEFOLD_TOKEN: 'wrong' }, /token is missing or wrong/, 4],
    ['no scheme', () => 'example', { EDGEFOLD_TOKEN: TOKEN }, /not a site's address/, 2],
    [
      'another kind of site',
      async () => (await origin((response) => response.end('<html>'))).url,
      { EDGEFOLD_TOKEN: TOKEN },
      /not as an Edgefold site does/,
      4,
    ],
  ])('with %s says so', async (_, to, env, message, status) => {
    const answer = await edgefold(['publish', siteFolder({ 'a.md': '' }), '--to', await to()], { env });
    expect(answer).toEqual({ status, output: expect.stringMatching(message) });
  });
});

test('publish, releases, rollback, purge and share work on a live site', async () => {
  const dir = siteFolder({
    ...BARE,
    'a.md': page({ tags: ['two words'] }, 'one'),
    'draft.md': page({ draft: true }, 'soon'),
  });
  expect(await against('publish', dir)).toEqual({
    status: 0,
    output: expect.stringMatching(/2 pages.*Uploaded \d+ objects.*is live at/s),
  });
  await site.publish(siteFolder({ ...BARE, 'a.md': 'two' }));
  expect((await against('releases')).output).toMatch(/^\w{12} .* 1 page {2}\(live\)\n\w{12} .* 2 pages\n/);
  expect((await against('rollback')).status).toBe(0);
  expect(await site.text('/a/')).toBe('one');
  for (const query of [['tag:two words'], ['tag:none', 'path:/a'], ['tag:none path:/a']]) {
    expect((await against('purge', ...query)).output).toMatch(/^ {2}\/a\/\nPurged 1 page\./);
  }
  expect((await against('purge', '--all')).output).toMatch(/^Purged everything/);
  expect((await against('purge')).status).toBe(2);
  expect(await (await fetch((await against('share', '/draft/')).output.trim())).text()).toBe('soon');
});

describe('preview', () => {
  test('serves a folder with no config, hides drafts, and makes a token that purge finds', async () => {
    const dir = siteFolder({ 'index.md': '# Hello', 'draft.md': page({ draft: true }) });
    const { url, text } = await serving('preview', dir);
    expect([await text('/'), await text('/draft/'), await text('/.dev.vars')]).toEqual([
      expect.stringContaining('Hello'),
      404,
      404,
    ]);
    expect(readFileSync(join(dir, '.dev.vars'), 'utf8')).toMatch(/^EDGEFOLD_TOKEN=[\w-]{43}\n$/);
    expect((await edgefold(['purge', '--all', '--to', url], { cwd: dir })).status).toBe(0);
  });

  test('runs the routes of the site’s own Worker entry', async () => {
    const { url } = await serving(
      'preview',
      siteFolder({
        'wrangler.toml': 'main = "worker.ts"',
        'worker.ts': `import { createWorker } from 'edgefold/worker';
          export { SearchIndex, SiteState } from 'edgefold/worker';
          export default createWorker().get('/api/hello', (c) => c.text('hi'));`,
        'index.md': '',
      }),
    );
    const response = await fetch(`${url}/api/hello`);
    expect([await response.text(), response.headers.get('cache-control')]).toEqual(['hi', 'no-store']);
    expect([(await fetch(url)).status, (await fetch(`${url}/worker.ts`)).status]).toEqual([200, 404]);
  });

  test('says when its port is taken', async () => {
    const answer = await edgefold(['preview', siteFolder({ 'a.md': '' }), '--port', new URL(site.url).port]);
    expect(answer).toEqual({ status: 3, output: expect.stringMatching(/Port \d+ is in use/) });
  });
});

test('dev publishes each change, and serves on through mistakes', async () => {
  const dir = siteFolder({ ...BARE, 'a.md': 'one', 'draft.md': page({ draft: true }, 'draft') });
  const { run, text } = await serving('dev', dir, '--drafts');
  const serves = (path, expected) => expect.poll(() => text(path), SOON).toBe(expected);
  expect(await text('/draft/')).toBe('draft');

  writeFiles(dir, { 'a.md': 'two', 'new/b.md': 'added' });
  await serves('/a/', 'two');
  await serves('/new/b/', 'added');
  writeFiles(dir, { '.a.md.swp': 'three' });
  renameSync(join(dir, '.a.md.swp'), join(dir, 'a.md'));
  await serves('/a/', 'three');

  writeFiles(dir, { 'a.md': '---\ntags: [open\n---', new: null });
  await serves('/new/b/', 404);
  await expect.poll(() => run.output, SOON).toMatch(/error a\.md:2/);
  writeFiles(dir, { 'edgefold.yaml': 'nonsense: 1' });
  await expect.poll(() => run.output, SOON).toMatch(/error edgefold\.yaml:1/);
  expect(await text('/a/')).toBe('three');

  writeFiles(dir, { 'docs/c.md': 'moved', 'edgefold.yaml': 'dirs: { content: docs }' });
  await serves('/c/', 'moved');
  writeFiles(dir, { 'docs/c.md': 'watched' });
  await serves('/c/', 'watched');
});

test('dev follows moved folders, plugins and the Worker’s entry, and Ctrl-C leaves nothing running', async () => {
  const worker = (text) => `import { createWorker } from 'edgefold/worker';
    export { SearchIndex, SiteState } from 'edgefold/worker';
    export default createWorker().get('/api', (c) => c.text('${text}'));`;
  const plugin = (text) => `export default { name: 'p', addContent: () => [{ path: 'p.md', content: '${text}' }] };`;
  const dir = siteFolder({
    ...BARE,
    'edgefold.yaml': 'plugins: [./code/plugin.ts]',
    'wrangler.toml': 'main = "code/worker.ts"',
    'code/plugin.ts': plugin('one'),
    'code/worker.ts': worker('one'),
    'content/a/deep/x.md': 'first',
    'spare/deep/x.md': 'second',
  });
  const { run, text } = await serving('dev', dir);
  const serves = (path, expected) => expect.poll(() => text(path).catch(String), SOON).toBe(expected);
  renameSync(join(dir, 'content/a'), join(dir, 'content/b'));
  renameSync(join(dir, 'spare'), join(dir, 'content/a'));
  await serves('/b/deep/x/', 'first');
  await serves('/a/deep/x/', 'second');
  writeFiles(dir, { 'code/plugin.ts': plugin('two'), 'code/worker.ts': worker('two') });
  await serves('/p/', 'two');
  await serves('/api', 'two');

  run.child.kill('SIGINT');
  await run.done;
  await expect.poll(() => isRunning(run.child.pid), SOON).toBe(false);
});

/** Whether any process of a group is left, other than one that has ended and not been collected. */
function isRunning(group) {
  const lines = execFileSync('ps', ['-A', '-o', 'pgid=,stat='], { encoding: 'utf8' }).split('\n');
  return lines.some((line) => new RegExp(`^\\s*${group}\\s+[^Z]`).test(line));
}

test.each([
  [['biuld'], 2, /Unknown command 'biuld'.*Did you mean build\?/s],
  [['build', '--drafs'], 2, /Did you mean --drafts\?/],
  [['build', 'no-such-folder'], 2, /There is no folder/],
  [['--version'], 0, /^\d+\.\d+\.\d+\n$/],
  [['help', 'check'], 0, /Examples:\n {2}edgefold check/],
  [['build', 'no-such-folder', '--json'], 2, /^\{\s+"ok": false,\s+"errors": \[\s+\{\s+"code": "SITE_NOT_FOUND"/],
])('edgefold %j exits with %i, in words and with no stack trace', async (args, status, message) => {
  const { output, ...rest } = await edgefold(args, { env: { NO_COLOR: '' } });
  expect({ ...rest, output }).toEqual({ status, output: expect.stringMatching(message) });
  expect([/^\s+at /m.test(output), output.includes('\x1b')]).toEqual([false, false]);
});
