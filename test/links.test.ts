import { describe, expect, test } from 'vitest';
import { bareSite, everywhere } from './support/bare-site.ts';
import { page } from './support/files.ts';
import { sharedPlatform } from './support/platform.ts';

const site = sharedPlatform();
const serve = (content, locales) =>
  site.serve(bareSite(content, { 'edgefold.yaml': JSON.stringify({ locales }), ...everywhere('{{ content }}') }));
const links = (...targets) => targets.map((target) => `[x](${target})`).join(' ');
const urlsAt = async (path) => [...(await site.text(path)).matchAll(/ (?:href|src)="([^"]*)"/g)].map(([, url]) => url);

describe('a link', () => {
  const FILES = {
    'index.md': '',
    'guide/README.md': '',
    'guide/setup.md': page({ title: 'Getting Started', slug: 'start' }),
    'blog/setup.md': '',
    'blog/v1.2.md': '',
    'blog/cat.png': '',
    'pics/a.png': '',
  };

  test.each([
    ['[x](../guide/setup.md#keys)', '/guide/start/#keys'],
    ['[x](./setup)', '/blog/setup/'],
    ['[x](setup.html?a=1&b=2)', '/blog/setup/?a=1&amp;b=2'],
    ['[x](v1.2)', '/blog/v1.2/'],
    ['[x](../guide/README.md)', '/guide/'],
    ['[x](../guide/)', '/guide/'],
    ['[x](../pics)', '/pics/'],
    ['[x](..)', '/'],
    ['[x](/guide/setup.md)', '/guide/start/'],
    ['[x](/blog/setup)', '/blog/setup'],
    ['[x][r]\n\n[r]: setup.md', '/blog/setup/'],
    ['<a href="setup.md">x</a>', '/blog/setup/'],
    ['![x](cat.png)', '/blog/cat.png'],
    ['[x](cat.png)', '/blog/cat.png'],
    ['[x](gone.md)', 'gone.md'],
    ['[x](../../../up.md)', '../../../up.md'],
    ['[x](https://example.com/setup.md)', 'https://example.com/setup.md'],
    ['[[getting started]]', '/guide/start/'],
    ['[[Getting Started#The Keys|label]]', '/guide/start/#the-keys'],
    ['[[setup]]', '/blog/setup/'],
    ['[[guide/setup.md]]', '/guide/start/'],
  ])('written %j leads to %s', async (markdown, url) => {
    await serve({ ...FILES, 'blog/post.md': markdown });
    expect(await urlsAt('/blog/post/')).toEqual([url]);
  });

  test('follows its target as that appears, moves and goes', async () => {
    await serve({ 'a.md': '[x](b.md) [[Bee|label]]' });
    expect(await site.text('/a/')).toContain('<span class="missing-link">label</span>');
    await site.edit({ 'content/b.md': '# Bee' });
    expect(await urlsAt('/a/')).toEqual(['/b/', '/b/']);
    await site.edit({ 'content/b.md': page({ title: 'Bee', permalink: '/c/' }) });
    expect(await urlsAt('/a/')).toEqual(['/c/', '/c/']);
    await site.edit({ 'content/b.md': null });
    expect(await urlsAt('/a/')).toEqual(['b.md']);
  });
});

describe('in a site with locales, a link', () => {
  const supported = ['en', 'da'];
  const TARGETS = { 'about.md': '# About', 'da/om.md': page({ translationOf: 'about' }), 'only.md': '' };

  test.each([
    ['prefix-other', 'show', '/da/a/', ['/da/om/', '/da/only/', '/da/om/']],
    ['prefix-other', 'redirect', '/da/a/', ['/da/om/', '/only/', '/da/om/']],
    ['prefix-all', 'none', '/da/a/', ['/da/om/', '/en/only/', '/da/om/']],
    ['none', 'show', '/a-da/', ['/om-da/', '/only-da/', '/om-da/']],
  ])("stays in the reader's locale under %s with fallback: %s", async (strategy, fallback, path, urls) => {
    await serve(
      { ...TARGETS, 'da/a.md': `${links('about.md', 'only.md')} [[About]]` },
      { supported, strategy, fallback },
    );
    expect(await urlsAt(path)).toEqual(urls);
  });

  test("on a page that stands in for a translation stays in the reader's locale", async () => {
    await serve({ ...TARGETS, 'a.md': links('about.md', 'only.md') }, { supported });
    expect([await urlsAt('/a/'), await urlsAt('/da/a/')]).toEqual([
      ['/about/', '/only/'],
      ['/da/om/', '/da/only/'],
    ]);
  });

  test('to a file of another locale leads to that very page', async () => {
    const files = {
      'a.md': links('a.da.md', 'da/om.md', 'b-da.md', 'kontakt.md'),
      'a.da.md': links('a.en.md', 'b-da.md'),
      'b.md': '',
      'b-da.md': page({ locale: 'da' }),
      'contact.md': '',
      'kontakt.md': page({ locale: 'da', translationOf: 'contact' }),
    };
    await serve({ ...TARGETS, ...files }, { supported });
    expect(await urlsAt('/a/')).toEqual(['/da/a/', '/da/om/', '/da/b/', '/da/kontakt/']);
    expect(await urlsAt('/da/a/')).toEqual(['/a/', '/da/b/']);
  });

  test('finds an image in its own locale, else beside the original', async () => {
    const files = { 'da/a.md': '![](own.png) ![](shared.png) ![](en.png)', 'da/own.png': '', 'own.png': '' };
    await serve({ ...files, 'shared.png': '', 'en/en.png': '' }, { supported });
    expect(await urlsAt('/da/a/')).toEqual(['/da/own.png', '/shared.png', '/en/en.png']);
  });
});
