import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { dev } from '../build-manifest/index.ts';
import { each, everywhere, expectAnswers } from './support/bare-site.ts';
import { builtSite } from './support/built-site.ts';
import { apiOf } from './support/editable-site.ts';
import { page, siteFolder, writeFiles } from './support/files.ts';
import { ownPlatform } from './support/platform.ts';
import { png } from './support/png.ts';
import { checkoutAt, git } from './support/team.ts';

const LINKS = everywhere('{{ content }}');
const linksOf = async (site, url) =>
  [...(await site.get(url)).text.matchAll(/(?:href|src)="([^"]*)"/g)].map(([, target]) => target);

describe('mounted files', () => {
  test('are content at their place, and the innermost folder wins', async () => {
    const site = await builtSite({
      'edgefold.yaml': `dirs: { content: docs }
locales: { supported: [en, fr] }
nav: [manual/intro.md]
exclude: [src/pages/secret.md]
mounts:
  docs: manual
  docs/news/_posts: news
  src/pages: /
  i18n/fr/current: fr/manual
  ../common: shared
  ../README.md: index.md
  ../CHANGES.md: about
  data: _data`,
      'templates/numbers.liquid': '{{ data.one }}{{ data.two }}',
      'docs/intro.md': '# Intro',
      'docs/_data/one.json': '1',
      'data/two.json': '2',
      'docs/news/_posts/first.md': '# First',
      'docs/news/_posts/_notes/x.md': '# Notes',
      'docs/news/_drafts/x.md': '# Draft',
      'src/pages/sum.md': page({ template: 'numbers' }),
      'src/pages/secret.md': '# Secret',
      'src/other.md': '# Other',
      'i18n/fr/current/intro.md': '# Début',
      '../common/logo.svg': '<svg/>',
      '../README.md': '# Home',
      '../CHANGES.md': '# Changes',
      '../LICENSE.md': '# Licence',
    });
    expect([...site.errors, ...site.warnings]).toEqual([]);
    expect(site.pages).toBe(6);
    await expectAnswers(site, {
      '/': 'Home',
      '/about/CHANGES/': 'Changes',
      '/manual/intro/': 'Intro',
      '/fr/manual/intro/': 'Début',
      '/news/first/': 'First',
      '/sum/': '12',
      '/shared/logo.svg': 'file',
      '/intro/': 404,
      '/secret/': 404,
    });
  });

  test('are a collection’s entries by their mounted names', async () => {
    const site = await builtSite({
      'edgefold.yaml': 'mounts: { news/_posts: posts }\ncollections:\n  posts:\n',
      'templates/__file.liquid': each('collections.posts'),
      'index.md': '',
      'news/_posts/a.md': '# A',
    });
    await expectAnswers(site, { '/': 'A' });
  });

  test('with one name are an error that names both', async () => {
    const site = await builtSite({
      'edgefold.yaml': 'mounts: { more: / }',
      'content/a.md': page({ permalink: '/elsewhere/' }),
      'more/a.md': '',
    });
    expect(site.errors).toMatchObject([
      { code: 'MOUNT_COLLISION', message: 'content/a.md and more/a.md are both a.md in the content' },
    ]);
  });

  test('that are missing or excluded give a warning', async () => {
    const site = await builtSite({
      'edgefold.yaml': 'exclude: [src]\nmounts:\n  src/pages: /\n  blgo: blog',
      'src/pages/a.md': '',
    });
    expect(site.warnings).toMatchObject([3, 4].map((line) => ({ code: 'MOUNT_EMPTY', line })));
  });

  test('may be included by their paths on disk, unless their section hides them', async () => {
    const site = await builtSite({
      ...LINKS,
      'edgefold.yaml': 'mounts: { ../docs: /, extra: plans }',
      '../docs/a.md': '``` file=./_code/a.txt\n```',
      '../docs/_code/a.txt': 'shown',
      '../docs/plans/_index.md': page({ cascade: { draft: true } }),
      'extra/secret.txt': 'secret',
      'content/b.md': '``` file=/extra/secret.txt\n```',
    });
    expect((await site.get('/a/')).text).toContain('shown');
    expect(site.errors).toMatchObject([{ code: 'INCLUDE_REFUSED', file: 'content/b.md' }]);
  });

  test('are linked to by their mounted names, or by their paths on disk', async () => {
    const site = await builtSite({
      ...LINKS,
      'edgefold.yaml': 'mounts: { content: docs, src/blog: news, ../README.md: index.md }',
      'content/a.md': '[1](../news/b.md) [2](../src/blog/b.md#x) [3](../../README.md) ![](../src/blog/c.svg)',
      'src/blog/b.md': '[1](/content/a.md)',
      'src/blog/c.svg': '<svg/>',
      '../README.md': '[1](site/content/a.md)',
    });
    expect(await linksOf(site, '/docs/a/')).toEqual(['/news/b/', '/news/b/#x', '/', '/news/c.svg']);
    expect(await linksOf(site, '/news/b/')).toEqual(['/docs/a/']);
    expect(await linksOf(site, '/')).toEqual(['/docs/a/']);
  });
});

test('live edits, new entries and uploads reach the mounted files by pull and by sync', async () => {
  const site = await ownPlatform();
  const [remote, top] = [siteFolder(), siteFolder()];
  const repository = checkoutAt(top, site);
  const checkout = checkoutAt(join(top, 'site'), site);
  git(remote, 'init', '-q', '--bare', '--initial-branch=main');
  git(top, 'init', '-q', '--initial-branch=main');
  repository.commit({
    'site/edgefold.yaml': `locales: { supported: [en, fr] }
mounts: { content: docs, ../news/_posts: posts, i18n/fr: fr/docs, ../README.md: index.md }
collections: { posts: {} }`,
    'site/content/a.md': '# A\n',
    'site/i18n/fr/b.md': '# B\n',
    'news/_posts/first.mdx': '# First\n',
    'README.md': '# Home\n',
  });
  git(top, 'remote', 'add', 'origin', remote);
  git(top, 'push', '-q', '-u', 'origin', 'main');
  await checkout.publish();

  const api = apiOf(site);
  const published = (title) => ({ status: 'published', data: { title } });
  const entry = (file) => `entries/${encodeURIComponent(file)}`;
  await api.save('PATCH', entry('../README.md'), { data: { title: 'Live' } });
  await checkout.pull();
  expect(repository.read('README.md')).toContain('title: Live');
  repository.commit();
  repository.git('push', '-q');

  const made = [
    await api.ok('POST', 'content/posts', published('Second')),
    await api.ok('POST', 'entries', { folder: 'docs', ...published('C') }),
    await api.ok('POST', `${entry('content/a.md')}/translations`, { locale: 'fr', ...published('Ah') }),
    await api.ok('POST', 'media?name=a.png', png(2, 2)),
  ].map(({ file }) => file);
  expect(made).toEqual(['../news/_posts/second.mdx', 'content/c.md', 'i18n/fr/a.md', 'public/media/a.png']);
  expect((await api.send('POST', 'entries', { folder: '', ...published('D') })).text).toContain('No folder');
  await api.save('PATCH', entry('../README.md'), { data: { title: 'Again' } });
  await checkout.sync();
  expect(made.filter((file) => checkout.read(file) === undefined)).toEqual([]);
  expect(repository.read('README.md')).toContain('title: Again');
  expect([repository.git('status', '--porcelain'), (await api.get('edits')).edits]).toEqual(['', []]);
  for (const url of ['/posts/second/', '/docs/c/', '/fr/docs/a/', '/media/a.png'])
    expect((await site.get(url)).status, url).toBe(200);
});

test('dev follows a mounted folder and a mounted file outside the site', async () => {
  const top = siteFolder({
    'site/edgefold.yaml': 'mounts: { ../docs: docs, ../README.md: index.md }',
    'README.md': 'First text',
    'docs/a.md': '',
  });
  const server = await dev({ dir: join(top, 'site'), port: 0 });
  onTestFinished(() => server.close());
  const serves = (path, text) =>
    expect.poll(async () => (await fetch(new URL(path, server.url))).text(), { timeout: 45_000 }).toContain(text);
  writeFiles(top, { 'README.md': 'Second text' });
  await serves('/', 'Second text');
  writeFiles(top, { 'docs/new/b.md': 'Third text' });
  await serves('/docs/new/b/', 'Third text');
});
