import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { check } from '../build-manifest/inspect/check.ts';
import { idFinder } from '../core/foundation/urls/fragment.ts';
import { bareSite } from './support/bare-site.ts';
import { CHECKOUT } from './support/cli.ts';
import { page, siteFolder } from './support/files.ts';
import { sharedPlatform } from './support/platform.ts';
import { png } from './support/png.ts';

const site = sharedPlatform();
const all = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);

test('a number that would not be shown as typed gets a warning, unless it is plainly a number', async () => {
  const dir = siteFolder({
    'edgefold.yaml': `site: { release: 2.0 }
collections: { shop: { fields: [{ name: price, type: number }, { name: code, type: string }] } }`,
    'content/a.md': `---
version: 1.10
address:
  zip: 01234
ids: [+4512345678, 1234e56, 0xFF]
title: 1.10
quiet: [1.5, "1.10", .5, 6.02e23, 12.568300, True, 12345678901234567890]
order: 01
sidebar: { order: 02 }
sitemap: { priority: 1.0 }
---`,
    'content/b.md': '+++\nsize = 1_000\nversion = 3.10\n+++',
    'content/shop/c.md': '---\nprice: 4.50\ncode: 007\n---',
    'content/_data/r.yaml': '- a: 1\n- price: 4.50',
    'content/_data/s.json': '{ "a": 1.0,\n"b": 1.10 }',
  });
  const { warnings } = await check({ dir });
  expect(warnings.map(({ file, line, message }) => `${file}:${line} ${message.split(',')[0]}`).sort()).toEqual([
    'content/_data/r.yaml:2 1.price is typed as 4.50',
    'content/_data/s.json:2 b is typed as 1.10',
    'content/a.md:2 version is typed as 1.10',
    'content/a.md:4 address.zip is typed as 01234',
    'content/a.md:5 ids.0 is typed as +4512345678',
    'content/a.md:5 ids.1 is typed as 1234e56',
    'content/a.md:5 ids.2 is typed as 0xFF',
    'content/b.md:3 version is typed as 3.10',
    'edgefold.yaml:1 site.release is typed as 2.0',
  ]);
});

describe('a fragment that another tool made', () => {
  const FILES = {
    'content/a.md': '[a](b.md#cafe_menu) [b](/b/#use_1) [[B#My_ID]]\n\n[c](b.md#V1_1)\n\n![d](img\\gone.png)',
    'content/b.md': '## Café menu\n## Use\n## Use\n## T {#My_ID}\n## v1.1\n## v1-1',
  };
  const faults = async (files) => (await check({ dir: siteFolder(files) })).errors;

  test('is not broken if it stands for just one id', async () => {
    const found = (await faults(FILES)).map(({ code, line }) => `${code} ${line}`);
    expect(found.sort()).toEqual(['ANCHOR_MISSING 3', 'LINK_BROKEN 5']);
  });

  test('is broken on a page that lacks the script', async () => {
    const errors = await faults({ ...FILES, 'templates/base.liquid': '{{ content }}' });
    expect(errors.map(({ remedy }) => remedy)).toContain('Did you mean #café-menu?');
  });

  test.each([
    ['Cafe_Menu', 'café-menu'],
    ['user-content-café-menu', 'café-menu'],
    ['_1-設定', '1設定'],
    ['fn:1', 'user-content-fn-1'],
    ['Main', 'main'],
    ['V1_1', undefined],
    ['/main', undefined],
    ['-', undefined],
  ])('#%s leads to %s, for the script as for check', (fragment, expected) => {
    const ids = ['café-menu', '1設定', 'user-content-fn-1', '_main', 'main', 'v11', 'v1-1', '_'];
    const template = readFileSync(join(CHECKOUT, 'templates/_theme/anchor-script.liquid'), 'utf8');
    let reached: string | undefined;
    runInNewContext(/<script[^>]*>(.*)<\/script>/s.exec(template)[1], {
      location: { hash: `#${encodeURI(fragment)}`, replace: (hash) => (reached = decodeURIComponent(hash.slice(1))) },
      document: { querySelector: () => null, querySelectorAll: () => ids.map((id) => ({ id })) },
      addEventListener: (_, listener) => listener(),
    });
    expect([reached, idFinder(ids)(fragment)]).toEqual([expected, expected]);
  });
});

test('footnotes of two posts stay apart in a list and in a feed, and keep their ids on their own pages', async () => {
  const post = (date) => page({ date }, 'A[^1] again[^1] B[^b]\n\n[^1]: One\n[^b]: - Two');
  await site.serve(
    bareSite(
      { 'p/a.md': post('2024-01-01'), 'p/b.md': post('2024-01-02') },
      {
        'templates/__file.liquid': '{{ content }}',
        'templates/p/__folder.liquid': '{% for p in paginator.pages %}{{ p.content }}{% endfor %}',
      },
    ),
  );
  const idsIn = (html) => all(html, / id="([^"]+)"/g);
  const [list, own] = [await site.text('/p/'), await site.text('/p/a/')];
  const feed = (await site.text('/feed.xml')).replace(/&quot;|&#34;/g, '"');
  for (const html of [list, feed]) expect(new Set(idsIn(html)).size).toBe(12);
  expect(idsIn(list)).toEqual(expect.arrayContaining(all(list, / (?:href="#|aria-describedby=")([^"]+)"/g)));

  const fromFeed = all(feed, /\/p\/a\/#([^"]+)"/g);
  expect(fromFeed).toHaveLength(6);
  expect(idsIn(own)).toEqual(expect.arrayContaining(['user-content-fn-1', 'user-content-fnref-1-2', ...fromFeed]));
});

test('the sitemap lists only pages that are their own canonical, also as alternates', async () => {
  const at = (canonical) => page({ seo: { canonical } });
  await site.serve(
    bareSite(
      {
        'copy.md': at('https://example.org/docs/copy/'),
        'twin.md': at('/own/'),
        'own.md': at('https://example.com/docs/own'),
        'path.md': at('/path/'),
        'da/path.md': at('/path/'),
      },
      { 'edgefold.yaml': 'site: { url: "https://example.com/docs" }\nlocales: { supported: [en, da] }' },
    ),
  );
  const urls = new Set(all(await site.text('/docs/sitemap.xml'), /example\.com\/docs([^"<]*)/g));
  expect([...urls].sort()).toEqual(['/', '/da/', '/own/', '/path/']);
});

test('an animated image has its size, and no smaller copies', async () => {
  const frames = [png(700, 10, 0), png(700, 10, 255)];
  const still = png(700, 10);
  const control = Buffer.concat([Buffer.from([0, 0, 0, 8]), Buffer.from('acTL'), Buffer.alloc(12)]);
  const images = {
    'moving.webp': await sharp(frames, { join: { animated: true } })
      .webp()
      .toBuffer(),
    'moving.png': Buffer.concat([still.subarray(0, 33), control, still.subarray(33)]),
    'still.webp': await sharp(still).ensureAlpha(0.5).webp().toBuffer(),
    'still.png': still,
  };
  const text = Object.keys(images).map((name) => `![](${name})`);
  await site.serve(bareSite({ ...images, 'a.md': text.join('') }, { 'templates/__file.liquid': '{{ content }}' }));
  const tags = all(await site.text('/a/'), /<img ([^>]*width="700"[^>]*)>/g);
  expect(tags.map((tag) => tag.includes('srcset'))).toEqual([false, false, true, true]);
});
