import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { init } from '../build-manifest/init/init.ts';
import { editableSite, HELLO } from './support/editable-site.ts';
import { siteFolder, writeFiles } from './support/files.ts';
import { origin } from './support/origin.ts';
import { TOKEN } from './support/platform.ts';
import { png } from './support/png.ts';
import { checkoutAt, codesOf, git, team } from './support/team.ts';

const FILE = 'content/posts/hello.md';
const OTHER = 'content/posts/other.md';
const SOON = { timeout: 45_000, interval: 100 };

async function edited(files) {
  const made = await team(editableSite('', files));
  const writer = await made.api.withKey('First writer', 'read', 'write', 'publish');
  await writer.save('PATCH', 'content/posts/hello', { data: { title: 'Live' } });
  await writer.save('PATCH', 'content/posts/other', { data: { title: 'Also live' } });
  const authors = () => git(made.remote, 'log', '--reverse', '--format=%an', 'main').split('\n');
  const pending = async () => (await made.api.get('edits')).edits.map(({ file }) => file);
  return { ...made, writer, authors, pending };
}

function addHook(gitFolder, name, script) {
  writeFiles(gitFolder, { [`hooks/${name}`]: `#!/bin/sh\n${script}\n` });
  chmodSync(join(gitFolder, 'hooks', name), 0o755);
}

test('each person’s edits are committed under their name and time, pushed and published', async () => {
  const { api, writer, site, clone, first, remote, authors, pending } = await edited();
  const second = await api.withKey('Second writer', 'read', 'write');
  await site.advance(3_600_000);
  await second.save('PATCH', 'content/posts/hello?draft=1', { data: { rating: 5 } });
  const { file: upload } = await second.ok('POST', 'media?name=a.png', png(2, 2));
  await writer.save('POST', 'content/posts/hello/publish', {});
  first.commit({ 'content/index.md': '# Pushed meanwhile\n' });
  const runner = clone('--depth=1');
  first.git('push', '-q');
  expect(await pending()).toEqual([upload, FILE, OTHER]);

  expect(await runner.run('sync')).toEqual({ status: 0, output: expect.stringContaining('by Second writer: 2 files') });
  expect(authors()).toEqual(['Developer', 'Developer', 'First writer', 'Second writer', 'Edgefold']);
  const show = (commit, format) => git(remote, 'show', `--format=${format}`, '--name-only', commit).split(/\n+/);
  const [earlier, ...firstFiles] = show('main~2', '%at');
  const [later, ...secondFiles] = show('main~1', '%at');
  expect([firstFiles, secondFiles]).toEqual([
    [FILE, OTHER],
    [upload, FILE],
  ]);
  expect(later - earlier).toBeGreaterThanOrEqual(3600);
  expect(readFileSync(join(clone().dir, upload))).toEqual(Buffer.from(png(2, 2)));
  expect([runner.git('status', '--porcelain'), await pending()]).toEqual(['', []]);
  expect(await site.text('/')).toContain('Pushed meanwhile');
  expect((await runner.sync()).commits).toEqual([]);
});

test('git revert of a writer’s commit takes it off the site, from a shallow clone too', async () => {
  const { first, clone, site } = await edited();
  await first.sync();
  first.git('revert', '--no-edit', 'HEAD~1');
  first.git('push', '-q');
  await clone('--depth=1').sync();
  expect(await site.text('/posts/hello/')).toContain('<title>Hello');
});

test('a conflict in one file, or a file that git ignores, holds up no other', async () => {
  const { first, clone, site, writer, pending } = await edited({ '.gitignore': '*.png\n' });
  const { file: upload } = await writer.ok('POST', 'media?name=a.png', png(2, 2));
  first.commit({ [FILE]: HELLO.replace('Hello', 'Local'), 'content/index.md': '# New home\n' });
  expect(await first.run('sync')).toEqual({ status: 1, output: expect.stringMatching(/ignore it.*same lines/s) });
  expect([clone().read(OTHER), clone().read(FILE)]).toEqual([
    expect.stringContaining('Also live'),
    HELLO.replace('Hello', 'Local'),
  ]);
  expect([await pending(), first.git('status', '--porcelain')]).toEqual([[upload, FILE], '']);
  expect(await site.text('/posts/hello/')).toContain('<title>Live');
  expect(await site.text('/')).toContain('New home');
});

test('a push that somebody else’s got ahead of is made again on top of it', async () => {
  const { first, clone, site, authors } = await edited();
  const rival = clone();
  rival.commit({ [FILE]: HELLO.replace('Three', 'Rival') });
  first.commit({ 'content/index.md': '# Not pushed\n' });
  addHook(join(first.dir, '.git'), 'pre-push', `rm "$0"; unset GIT_DIR; git -C '${rival.dir}' push -q`);
  await first.sync();
  expect(authors()).toEqual(['Developer', 'Developer', 'Developer', 'First writer', 'Edgefold']);
  expect(await site.text('/posts/hello/')).toMatch(/<title>Live.*Rival/s);
  expect(await site.text('/')).toContain('Not pushed');
});

test('a post that a writer deleted stays deleted when git merges in a branch that had pulled it', async () => {
  const { first, clone, site, writer } = await edited();
  await writer.ok('POST', 'content/posts', { data: { title: 'Withdrawn' }, status: 'published' });
  await first.pull();
  first.commit();
  await writer.save('DELETE', 'content/posts/withdrawn');
  await clone().sync();
  await first.sync();
  expect((await site.get('/posts/withdrawn/')).status).toBe(404);
  expect(clone().read('content/posts/withdrawn.md')).toBeUndefined();
});

test('an edit whose record was committed without it is committed by the next sync', async () => {
  const { first, clone, site, writer } = await edited();
  await writer.ok('POST', 'content/posts', { data: { title: 'Nyt på siden' }, slug: 'på', status: 'published' });
  await first.pull();
  first.git('commit', '-qm', 'Only some', FILE, 'content/.edgefold-pulled');
  first.git('push', '-q');
  expect(codesOf(await clone().publish())).toEqual([`EDIT_KEPT ${OTHER}`, 'EDIT_KEPT content/posts/på.md']);
  await clone().sync();
  expect(clone().read(OTHER)).toContain('Also live');
  expect(await site.text('/posts/på/')).toContain('Nyt på siden');
});

test('a pulled post that is deleted before any commit goes, with a publish from that checkout', async () => {
  const { first, clone, site, writer } = await edited();
  await writer.ok('POST', 'content/posts', { data: { title: 'Unwanted' }, status: 'published' });
  await first.pull();
  first.commit({ 'content/posts/unwanted.md': null });
  await first.sync();
  await clone().sync();
  expect((await site.get('/posts/unwanted/')).status).toBe(404);
});

test('it reports what each of its publishes did', async () => {
  const { first, writer } = await edited();
  await first.sync();
  await writer.save('PATCH', 'content/posts/other?draft=1', { data: { rating: 1 } });
  first.commit({ [FILE]: HELLO, [OTHER]: null, 'content/posts/moved.md': first.read(OTHER) });
  expect(codesOf((await first.sync()).published)).toEqual([
    `EDIT_REMOVED ${FILE}`,
    'EDIT_MOVED content/posts/moved.md',
  ]);
});

test('a submodule of content is checked out first, and an edit in it stays live', async () => {
  git(tmpdir(), 'config', '--global', 'protocol.file.allow', 'always');
  const { first, clone, site, api, authors } = await edited();
  await first.sync();
  const pages = checkoutAt(siteFolder({ 'inside.md': '# Inside\n' }), site);
  pages.git('init', '-q');
  pages.commit();
  first.git('submodule', '-q', 'add', pages.dir, 'content/manual');
  first.commit();
  await first.sync();
  const before = authors();
  await api.ok('PUT', 'files/content/manual/new.md', '# New\n');
  expect((await clone().sync()).files).toMatchObject([
    { outcome: 'conflict', reason: expect.stringContaining('submodule') },
  ]);
  expect(authors()).toEqual(before);
  for (const path of ['/manual/inside/', '/manual/new/']) expect((await site.get(path)).status).toBe(200);
});

test('the top of a repository is not taken for the site below it', async () => {
  const { site, first, clone, authors } = await edited();
  const files = Object.entries(editableSite()).flatMap(([name, text]) => [
    [name, null],
    [`site/${name}`, text],
  ]);
  first.commit({ ...Object.fromEntries(files), content: null });
  first.git('push', '-q');
  const top = clone();
  for (const command of [top.publish, top.pull, top.sync])
    await expect(command()).rejects.toMatchObject({ code: 'SITE_DIFFERENT' });
  await checkoutAt(join(top.dir, 'site'), site).sync();
  expect([authors().at(-2), clone().read(`site/${FILE}`)]).toEqual(['First writer', HELLO.replace('Hello', 'Live')]);
});

test('a push that is always refused fails with git’s words, and leaves the checkout as it was', async () => {
  const { first, remote, pending } = await edited();
  const before = first.git('rev-parse', 'HEAD');
  addHook(remote, 'pre-receive', 'echo "The branch is protected" >&2; exit 1');
  expect(await first.run('sync')).toEqual({ status: 3, output: expect.stringContaining('The branch is protected') });
  expect([first.git('rev-parse', 'HEAD'), first.read(FILE), await pending()]).toEqual([before, HELLO, [FILE, OTHER]]);
});

test('a commit that a forced push dropped is not pushed again', async () => {
  const { first, clone, authors } = await edited();
  first.commit({ 'secret.txt': 'A mistake' });
  first.git('push', '-q');
  const runner = clone();
  first.git('push', '-q', '--force', 'origin', 'HEAD~1:main');
  await runner.sync();
  expect([authors(), runner.read('secret.txt')]).toEqual([['Developer', 'First writer', 'Edgefold'], undefined]);
});

test('several at once, in one checkout and in two, commit each edit once', async () => {
  const { first, clone, authors, pending } = await edited();
  const runs = await Promise.all([first.run('sync'), first.run('sync'), clone().run('sync')]);
  expect(runs).toMatchObject([{ status: 0 }, { status: 0 }, { status: 0 }]);
  expect([authors(), await pending()]).toEqual([['Developer', 'First writer', 'Edgefold'], []]);
});

test.each([
  ['before its push', ({ first }) => [join(first.dir, '.git'), 'pre-push']],
  ['after its push', ({ remote }) => [remote, 'post-receive']],
  [
    'while it moves the checkout',
    ({ first }) => [join(first.dir, '.git'), 'post-index-change', '[ "$1" = 1 ] || exit 0'],
  ],
])('one that is killed %s is finished by the next', async (_, placeOf) => {
  const made = await edited();
  const { first, authors, pending } = made;
  const [folder, hook, condition = ''] = placeOf(made);
  const reached = join(siteFolder(), 'reached');
  addHook(folder, hook, `${condition}\nrm "$0"; touch '${reached}'; sleep 1`);
  const run = first.start('sync');
  await expect.poll(() => existsSync(reached), SOON).toBe(true);
  process.kill(-run.child.pid, 'SIGKILL');
  await run.done;
  await first.sync();
  expect([authors(), await pending()]).toEqual([['Developer', 'First writer', 'Edgefold'], []]);
  expect(first.git('status', '--porcelain')).toBe('');
});

test('after a rollback it commits, and leaves the site rolled back until a publish', async () => {
  const { first, site, authors } = await edited();
  first.commit({ 'content/index.md': '# A mistake\n' });
  await first.publish();
  await site.admin('rollback', {});
  expect(await first.run('sync')).toEqual({ status: 0, output: expect.stringContaining('rolled back') });
  expect(authors()).toContain('First writer');
  expect(await site.text('/')).not.toContain('A mistake');
  await first.publish();
  expect((await first.sync()).published).toBeDefined();
});

test('it says what a checkout lacks for a sync', async () => {
  const { first, copyOf, authors } = await edited();
  await expect(copyOf(first).sync()).rejects.toThrow('not in a git repository');
  first.write({ 'content/unfinished.md': '# Not yet' });
  await expect(first.sync()).rejects.toMatchObject({ remedy: expect.stringContaining('content/unfinished.md') });
  first.write({ 'content/unfinished.md': null, 'notes.txt': 'No part of the site' });
  first.git('checkout', '-q', '-b', 'unfinished');
  await expect(first.sync()).rejects.toThrow('the default branch is main');
  first.git('checkout', '-q', '--detach');
  await expect(first.sync()).rejects.toThrow('on no branch');
  await first.sync({ branch: 'main' });
  expect(authors()).toContain('First writer');
});

describe('a save starts the workflow', () => {
  async function withGitHub(answer, secrets = { SYNC_TOKEN: 'a-token' }) {
    const github = await origin(answer);
    const config = `sync: { repository: team/site, delaySeconds: 600, apiUrl: "${github.url}" }\n`;
    const made = await team(editableSite(config), { secrets: { EDGEFOLD_TOKEN: TOKEN, ...secrets } });
    const save = (title) => made.api.save('PATCH', 'content/posts/hello', { data: { title } });
    return { ...made, github, save, error: async () => (await made.api.get('edits')).sync.error };
  }

  test('once for the saves within the delay, and again after a failure', async () => {
    const bodies = [];
    const { site, github, save, error } = await withGitHub((response) => response.writeHead(403).end());
    await save('One');
    await save('Two');
    expect(github.requests).toEqual([]);
    await site.advance(600_000);
    await expect.poll(error, SOON).toContain('403');
    github.handle = (response, request) =>
      request.on('data', (data) => bodies.push(JSON.parse(data))).on('end', () => response.writeHead(204).end());
    await site.advance(60_000);
    await expect.poll(error, SOON).toBeUndefined();
    await site.advance(86_400_000);
    expect([bodies, github.requests.length]).toEqual([[{ ref: 'main' }], 2]);
    expect(github.requests[1]).toMatchObject({
      method: 'POST',
      url: '/repos/team/site/actions/workflows/edgefold.yml/dispatches',
      headers: { authorization: 'Bearer a-token', 'user-agent': 'Edgefold' },
    });
  });

  test('or says that its secret is missing', async () => {
    const { site, save, error } = await withGitHub((response) => response.end(), {});
    await save('One');
    await site.advance(600_000);
    await expect.poll(error, SOON).toBe('The secret SYNC_TOKEN is not set');
  });

  test('that init writes, whose commands bring an edit into git', async () => {
    const { dir } = init(join(siteFolder(), 'new'));
    const workflow = parse(readFileSync(join(dir, '.github/workflows/edgefold.yml'), 'utf8'));
    expect(Object.keys(workflow.on)).toEqual(['push', 'workflow_dispatch', 'schedule']);
    const commands = workflow.jobs.site.steps.flatMap(
      ({ run = '' }) => /^npx edgefold (\w+) --to "\$EDGEFOLD_URL"$/.exec(run)?.[1] ?? [],
    );
    expect(commands).toEqual(['sync', 'publish']);
    const { clone, authors } = await edited();
    const runner = clone();
    for (const command of commands) expect((await runner.run(command)).status).toBe(0);
    expect(authors()).toContain('First writer');
  });
});
