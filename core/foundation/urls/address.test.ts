import { expect, test } from 'vitest';
import { parseConfig } from '../config/parse-config.ts';
import { readLocaleMark } from '../locales/locales.ts';
import { markedPath, urlOf } from './address.ts';

const configOf = (strategy, trailingSlash = 'always') =>
  parseConfig(JSON.stringify({ trailingSlash, locales: { supported: ['en', 'da', 'pt', 'pt-BR'], strategy } }), '');

test.each([
  ['prefix-other', 'en', '', '/', '/'],
  ['prefix-other', 'en', '/blog/post', '/blog/post/', '/blog/post'],
  ['prefix-other', 'da', '', '/da/', '/da'],
  ['prefix-other', 'da', '/blå #1', '/da/bl%C3%A5%20%231/', '/da/bl%C3%A5%20%231'],
  ['prefix-other', 'da', '/a.html', '/da/a.html', '/da/a.html'],
  ['prefix-all', 'en', '', '/en/', '/en'],
  ['prefix-all', 'pt-BR', '/blog/post', '/pt-BR/blog/post/', '/pt-BR/blog/post'],
  ['none', 'en', '/blog/post', '/blog/post/', '/blog/post'],
  ['none', 'da', '/blog/post', '/blog/post-da/', '/blog/post-da'],
  ['none', 'pt-BR', '/a', '/a-pt-BR/', '/a-pt-BR'],
  ['none', 'da', '', '/da/', '/da'],
])('under %s, %s %j is %s or %s, and reads back', (strategy, locale, path, slashed, bare) => {
  const [address, config] = [{ locale, path }, configOf(strategy)];
  expect([urlOf(address, config), urlOf(address, configOf(strategy, 'never'))]).toEqual([slashed, bare]);
  expect(readLocaleMark(markedPath(address, config), config.locales) ?? { locale: 'en', path }).toEqual(address);
});

test('a fixed address takes no mark, and later pages of a list follow the mark', () => {
  expect(urlOf({ locale: 'da', path: '/om', fixed: true }, configOf('prefix-all'))).toBe('/om/');
  expect(urlOf({ locale: 'da', path: '/blog' }, configOf('none'), 2)).toBe('/blog-da/page/2/');
});

test.each([
  ['prefix-other', '/dansk/a'],
  ['prefix-other', '/a-da'],
  ['none', '/da/a'],
  ['none', '/a/-da'],
  ['none', '/a-en'],
])('under %s, %s has no mark of a locale', (strategy, path) => {
  expect(readLocaleMark(path, configOf(strategy).locales)).toBeUndefined();
});
