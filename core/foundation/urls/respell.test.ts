import { slug } from 'github-slugger';
import { expect, test } from 'vitest';
import { respell } from './respell.ts';

test.each([
  ['lowercase', 'Größe/My Post', 'größe/my post'],
  ['hyphenate', 'What’s  New? - C++ & v1.2 (beta)', 'Whats-New-C++-v1.2-beta'],
  ['hyphenate', '日本語　入門/???/(..)', '日本語-入門/???/(..)'],
  ['slugify', 'What’s New? - C++ & v1.2_b', 'whats-new---c--v12_b'],
  ['dropNumbers', '02-guide/003 - setup/1. Intro/4_x', 'guide/setup/Intro/x'],
  ['dropNumbers', '2024-01-02-x/1.2.3/12-3-x/404/3d/10 tips/7-', '2024-01-02-x/1.2.3/12-3-x/404/3d/10 tips/7-'],
])('%s spells %s as %s', (option, path, spelled) => {
  expect(respell(path, { [option]: true })).toBe(spelled);
});

test('slugify agrees with github-slugger', () => {
  const latin = String.fromCodePoint(...Array.from({ length: 0x500 }, (_, code) => code)).replace('/', '');
  for (const name of [latin, '日本語、入門 ガイド', 'हिन्दी ١٢٣', 'Ⅳ ½ ‿ — 🎉'])
    expect(respell(name, { slugify: true })).toBe(slug(name).normalize());
});
