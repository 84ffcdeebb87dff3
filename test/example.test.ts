import { describe, expect, test } from 'vitest';
import { publish } from '../build-manifest/index.ts';
import { servedExample } from './support/example.ts';
import { writeFiles } from './support/files.ts';

const example = servedExample();
const text = async (path) => (await fetch(example.url + path)).text();
const PATHS = [
  '/',
  '/team/',
  '/bikes/',
  '/bikes/town/',
  '/journal/',
  '/journal/choosing-gears/',
  '/journal/steel/',
  '/journal/winter-service/',
];

async function missed() {
  const responses = await Promise.all(PATHS.map((path) => fetch(example.url + path, { method: 'HEAD' })));
  return PATHS.filter((_, index) => responses[index].headers.get('x-edgefold-cache') !== 'HIT');
}

describe('the company example', () => {
  test('builds with no warning', () => {
    expect(example.build.warnings).toEqual([]);
  });

  test.each([
    [
      '/',
      /<h1>Bicycles that can be mended<\/h1>.*href="\/journal\/choosing-gears\/".*Tuesday to Saturday.*class="block carousel".*Meet the team/s,
    ],
    ['/team/', /The counter.*Book a winter service.*The workshop.*<em>every<\/em>.*Choosing your gears.*Why steel/s],
    ['/bikes/', /Town.*€950.*Tourer.*€1,850.*Carrier/s],
    ['/bikes/tourer/', /print\.css.*€1,850, with 18 gears/s],
    [
      '/journal/choosing-gears/',
      /gear-calculator\.js.*The workshop.*<a href="\/bikes\/tourer\/">Tourer<\/a>.*<output>4\.9<\/output>/s,
    ],
    ['/journal/steel/', /^(?!.*(gear-calculator|print\.css)).*is made up, to show what <strong>Edgefold/s],
    ['/prices.json', /"Town":950/],
  ])('serves %s', async (path, pattern) => {
    expect(await text(path)).toMatch(pattern);
  });

  test.each([
    [
      'an author',
      { 'content/team/workshop.yaml': 'name: The forge' },
      'The forge',
      ['/team/', '/journal/choosing-gears/', '/journal/steel/'],
    ],
    [
      'a snippet',
      { 'content/snippets/hours.md': 'Closed for the holidays.' },
      'Closed for',
      ['/', '/journal/choosing-gears/', '/journal/winter-service/'],
    ],
  ])(
    'purges only the pages that show %s when it is edited, and compiles no other file',
    async (_, changes, shown, paths) => {
      await missed();
      writeFiles(example.dir, changes);
      expect((await publish({ dir: example.dir, to: example.url })).compiled).toBe(1);
      expect(await missed()).toEqual(paths);
      for (const path of paths) expect(await text(path)).toContain(shown);
    },
  );
});
