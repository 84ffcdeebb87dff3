import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EdgefoldError } from '../problems/problem.ts';
import { platformTags, purgeMatcher } from './purge.ts';
import { parsePurgeRequest } from './purge-request.ts';
import { cacheTagHeader, FOLDED, namedTag, pathTags } from './tags.ts';

const NOW = Date.parse('2024-03-31T12:00Z');
const parse = (query) => parsePurgeRequest({ query }, NOW);
const cached = (path, tags = []) => ({ path, tags: [...tags.map(namedTag), ...pathTags(path)], madeAt: NOW });

describe('a purge query', () => {
  test.each([
    ['tag:blog', cached('/a/', ['Blog']), true],
    ['tag:blog', cached('/blog/', ['blogs']), false],
    ['TAG:c++', cached('/a/', ['C++']), true],
    ['tag:c', cached('/a/', ['C++', 'C#']), false],
    [`tag:'two words'`, cached('/a/', ['Two  Words']), true],
    ['tag:"say \\"hi\\""', cached('/a/', ['say "hi"']), true],
    ['tag:cafe\u0301', cached('/a/', ['café']), true],
    ['path:/docs', cached('/docs/'), true],
    ['path:docs/', cached('/docs/a/b/'), true],
    ['path:/docs', cached('/docs-old/'), false],
    ['path:/docs/a', cached('/docs/'), false],
    ['path:/caf%C3%A9', cached('/café/menu/'), true],
    ['path:/', cached('/anything/'), true],
    ['glob:blog/**', cached('/blog/2024/post/'), true],
    ['glob:blog/**', cached('/blog/'), true],
    ['glob:blog/**', cached('/blogs/post/'), false],
    ['glob:/blog/*', cached('/blog/post/'), true],
    ['glob:blog/*', cached('/blog/2024/post/'), false],
    ['glob:**/*.png', cached('/img/cat.png'), true],
    ['tag:x path:/a', cached('/a/'), true],
    ['tag:x path:/a', cached('/b/', ['x']), true],
    ['tag:x path:/a', cached('/b/'), false],
  ])('%s on %j is %s', (query, copy, matches) => {
    const purge = parse(query);
    expect(purgeMatcher(purge)(copy)).toBe(matches ? 'purged' : 'kept');
    const tags = platformTags(purge);
    if (matches) expect(tags === 'everything' || tags.some((tag) => copy.tags.includes(tag))).toBe(true);
  });

  test.each([
    ['age:90minutes', '2024-03-31T10:30Z'],
    ['age:1day', '2024-03-30T12:00Z'],
    ['age:2weeks', '2024-03-17T12:00Z'],
    ['age:1month', '2024-02-29T12:00Z'],
    ['age:3months', '2023-12-31T12:00Z'],
    ['age:13months', '2023-02-28T12:00Z'],
    ['age:1day age:1year', '2023-03-31T12:00Z'],
  ])('%s reaches back to %s', (query, instant) => {
    const verdictAt = (madeAt) => purgeMatcher(parse(query))({ ...cached('/'), madeAt });
    expect([verdictAt(Date.parse(instant)), verdictAt(Date.parse(instant) - 1)]).toEqual(['purged', 'kept']);
  });

  test.each([
    'blog',
    'tag:',
    'tag:""',
    'tag:"open',
    'colour:red',
    'age:3',
    'age:0days',
    'age:-1day',
    'age:3moons',
    'glob:*a*a*a*a*a',
  ])('%s is refused', (query) => {
    expect(() => parse(query)).toThrow(EdgefoldError);
  });

  test('of any text is read or refused, and what is read can be applied', () => {
    const piece = fc.constantFrom(
      'tag:',
      'path:',
      'glob:',
      'age:',
      '"',
      "'",
      '\\',
      ' ',
      '*',
      '{',
      '}',
      ',',
      '..',
      '(',
      '[',
      '/',
      '%',
      '1day',
      'a',
      '\ud800',
      '\0',
    );
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        try {
          expect(purgeMatcher(parse(pieces.join('')))(cached('/a/'))).toMatch(/kept|purged/);
        } catch (error) {
          expect(error).toBeInstanceOf(EdgefoldError);
        }
      }),
      { seed: 1, numRuns: 3000 },
    );
  });
});

describe('a tag', () => {
  test('of any name is one that Workers Cache keeps, and is no inner tag', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary', maxLength: 300, size: 'max' }), (name) => {
        expect(namedTag(`~${name}`)).toMatch(/^(?!~)[!-+\--@[-~]{1,120}$/);
      }),
      { seed: 1 },
    );
  });

  test('that does not fit in the header is folded into one that every purge names', () => {
    const tags = cacheTagHeader(Array.from({ length: 3000 }, (_, index) => `t${index}`)).split(',');
    expect([tags.length, tags.at(-1)]).toEqual([1000, FOLDED]);
    expect(platformTags(parse('tag:t2999'))).toContain(FOLDED);
  });
});
