import { describe, expect, test } from 'vitest';
import { each, everywhere, expectAnswers } from './support/bare-site.ts';
import { builtSite } from './support/built-site.ts';
import { page } from './support/files.ts';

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
  ../shared: shared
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
      '../shared/logo.svg': '<svg/>',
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
