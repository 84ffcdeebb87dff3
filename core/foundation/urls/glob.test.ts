import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matchGlob } from './glob.ts';

test.each([
  ['/a', '/a/', []],
  ['/a/', '/a', []],
  ['/', '/', []],
  ['/a', '/A', undefined],
  ['/a/*', '/a/b/', ['b']],
  ['/a/*', '/a/.b', ['.b']],
  ['/a/*', '/a/', undefined],
  ['/a/*', '/a/b/c', undefined],
  ['/a/**', '/a', ['']],
  ['/a/**', '/a/b/c/', ['b/c/']],
  ['/a/**', '/ab/', undefined],
  ['a/**', '/a/b', ['b']],
  ['/**', '/', ['']],
  ['/**/*.pdf', '/a.pdf', ['', 'a']],
  ['/**/*.pdf', '/a/b/c.pdf', ['a/b', 'c']],
  ['/*.pdf', '/a/b.pdf', undefined],
  ['/{a,b}/*', '/b/c', ['b', 'c']],
  ['/{*.png,*.jpg}', '/a.jpg', ['a.jpg', '', 'a']],
  ['/a/**/b', '/a/b/', ['']],
  ['/a{/*', '/a{/b', ['b']],
  ['/c++/*', '/c++/a', ['a']],
  ['/[a]/*', '/a/b', undefined],
  ['/"a"/*', '/"a"/b', ['b']],
  ['/cafe\u0301/*', '/caf\u00e9/a', ['a']],
])('the glob %s takes from %s %j', (glob, path, taken) => {
  expect(matchGlob(glob, path)).toEqual(taken);
});

test('every character but * and braces stands for itself', () => {
  const name = fc.string({ unit: fc.constantFrom(...'ab.+?!@$^|()[]"\'#%&=:,-~ é'), minLength: 1 });
  const property = fc.property(name, (text) => {
    expect(matchGlob(`/x${text}/*`, `/x${text}/y`)).toEqual(['y']);
    expect(matchGlob(`/x${text}/*`, `/x${text}z/y`)).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
