import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodePath } from './address.ts';
import { parseRequestPath } from './request-path.ts';

test.each([
  ['/', '/'],
  ['/a%20b+c/', '/a b+c/'],
  ['/Cafe%CC%81', '/Caf\u00e9'],
  ['/%252f', '/%2f'],
  ['/.well-known/a..b', '/.well-known/a..b'],
])('%s is the path %s', (pathname, path) => {
  expect(parseRequestPath(pathname)).toBe(path);
});

test.each([
  '',
  'a',
  '/%',
  '/%c0%af',
  '//a',
  '/a//',
  '/a%2Fb',
  '/\\a',
  '/%5ca',
  '/..',
  '/%2e%2e/a',
  '/./',
  '/%00',
  '/%0a',
])('%j is refused', (pathname) => {
  expect(parseRequestPath(pathname)).toBeUndefined();
});

test('a path that is accepted survives encoding, and as a Location stays on the site', () => {
  const unit = fc.constantFrom(
    '/',
    '.',
    '\\',
    'a',
    '%',
    '%2e',
    '%2f',
    '%5c',
    '%09',
    '%25',
    '%3f',
    '%23',
    '%c3%a9',
    ':',
    '@',
  );
  const property = fc.property(fc.string({ unit, maxLength: 6 }), (text) => {
    const path = parseRequestPath(`/${text}`);
    fc.pre(path !== undefined);
    expect(parseRequestPath(encodePath(path))).toBe(path);
    expect(new URL(encodePath(path), 'https://example.com').href).toBe(`https://example.com${encodePath(path)}`);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
