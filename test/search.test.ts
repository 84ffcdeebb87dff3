import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { page } from './support/files.ts';
import { ownPlatform, sharedPlatform } from './support/platform.ts';

const site = sharedPlatform();

async function find(query, { path = '/search/', more = '', on = site } = {}) {
  const { status, text } = await on.get(`${path}?q=${encodeURIComponent(query)}&format=json${more}`);
  expect(status).toBe(200);
  return JSON.parse(text);
}
const urls = async (query, options) => (await find(query, options)).results.map(({ url }) => url);

const FILES = {
  'edgefold.yaml': 'locales: { supported: [en, ja] }',
  'templates/base.liquid': '{{ content }}',
  'templates/__search.liquid':
    '{{ search.query }}|{{ search.total }}|{% for r in search.results %}{{ r.title }}:{{ r.excerpt }};{% endfor %}',
  'content/mention.md': page({ title: 'Notes' }, 'A kettle is in the corner.'),
  'content/kettle.md': page({ title: 'Kettle' }, 'It boils water.'),
  'content/heading.md': page({ title: 'Kitchen' }, '## Kettle care\n\nDescale it.'),
  'content/cafe.md': page({ title: 'Café <b>' }, 'Crème brûlée & `<script>` for installation.'),
  'content/intl.md': page({ title: 'World' }, 'Привет мир. 한국어를 배웁니다. 静态网站生成器。 हिन्दी भाषा'),
  'content/ja/setup.md': page({ title: '設定' }, 'サイトの設定ファイルを編集します。kettle'),
  'content/private.md': page({ title: 'Kettle thanks', search: false }),
};

describe('search', () => {
  test('ranks a title over a heading over the text, within the locale', async () => {
    await site.serve(FILES);
    expect(await urls('kettle')).toEqual(['/kettle/', '/heading/', '/mention/']);
    expect(await urls('kettle', { path: '/ja/search/' })).toEqual(['/ja/setup/']);
  });

  test.each([
    ['instal', ['/cafe/']],
    ['CREME brulee', ['/cafe/']],
    ['cafe\u0301', ['/cafe/']],
    ['kettle corner', ['/mention/']],
    ['"boils water"', ['/kettle/']],
    ['"water boils"', []],
    ['привет', ['/intl/']],
    ['한국어', ['/intl/']],
    ['网站', ['/intl/']],
    ['站网', []],
    ['हिन्दी', ['/intl/']],
    ['kettle OR nothing', []],
  ])('for %s finds %j', async (query, expected) => {
    await site.serve(FILES);
    expect(await urls(query)).toEqual(expected);
  });

  test('works as a page, with matches marked and all text escaped', async () => {
    await site.serve(FILES);
    const { text, headers } = await site.get('/search/?q=%3Cscript%3E');
    expect(text).toBe(
      '&lt;script&gt;|1|Café &lt;b&gt;:Crème brûlée &amp; &lt;<mark>script</mark>&gt; for installation.;',
    );
    expect(headers['cdn-cache-control']).toBe('no-store');
    expect(await site.text('/search/')).toBe('|0|');
    expect((await find('設定ファイル', { path: '/ja/search/' })).results[0].excerpt).toBe(
      'サイトの<mark>設定ファイル</mark>を編集します。kettle',
    );
  });

  test('takes any text as a query', async () => {
    await site.serve(FILES);
    const pieces = fc.constantFrom(
      '"',
      '*',
      '(',
      ')',
      'NEAR',
      'AND',
      'NOT',
      '^',
      '-',
      ':',
      'title:',
      '\0',
      ' ',
      "'",
      '\\',
      '%',
      '\u0301',
      '設',
      'ー',
      '。',
      '😀',
      'a',
    );
    const queries = fc.oneof(
      fc.array(pieces).map((all) => all.join('')),
      fc.string({ unit: 'grapheme' }),
    );
    for (const query of [...fc.sample(queries, { seed: 1, numRuns: 150 }), 'a '.repeat(2000)]) {
      expect((await find(query)).results).toBeInstanceOf(Array);
    }
  });

  test('follows edits, moves, removals and rollbacks at once', async () => {
    await site.serve({ 'a.md': 'apple', 'b.md': 'apple banana' });
    await site.edit({ 'a.md': 'cherry', 'b.md': null, 'c.md': 'apple banana' });
    expect([await urls('apple'), await urls('cherry')]).toEqual([['/c/'], ['/a/']]);
    await site.admin('rollback', {});
    expect([await urls('apple'), await urls('cherry')]).toEqual([['/a/', '/b/'], []]);
  });

  test('finds and counts a page only while it is live', async () => {
    const inAnHour = new Date(site.now + 3_600_000).toISOString();
    await site.serve({
      'draft.md': page({ draft: true }, 'plum'),
      'later.md': page({ publishAt: inAnHour }, 'plum'),
      'ending.md': page({ unpublishAt: inAnHour }, 'plum'),
    });
    expect(await find('plum')).toMatchObject({ total: 1, results: [{ url: '/ending/' }] });
    await site.advance(3_600_000);
    expect(await find('plum')).toMatchObject({ total: 1, results: [{ url: '/later/' }] });
  });

  test('gives ten results a page, and reads one shard again after one edit', async () => {
    const filler = 'filler '.repeat(3000);
    await site.serve(
      Object.fromEntries(Array.from({ length: 105 }, (_, index) => [`p${index}.md`, `pear\n\n${filler}`])),
    );
    await expect.poll(async () => (await find('pear')).total, { timeout: 20_000 }).toBe(105);
    const pages = await Promise.all(
      Array.from({ length: 12 }, (_, index) => urls('pear', { more: `&page=${index + 1}` })),
    );
    expect(pages.map((each) => each.length)).toEqual([...Array(10).fill(10), 5, 0]);
    expect(new Set(pages.flat()).size).toBe(105);

    const before = (await site.calls())['r2.get'];
    await site.edit({ 'p7.md': `pear\n\n${filler} quince` });
    expect(await urls('quince')).toEqual(['/p7/']);
    expect((await site.calls())['r2.get'] - before).toBeLessThanOrEqual(8);
  });

  test('shows no removed page or text while its index cannot catch up', async () => {
    const own = await ownPlatform();
    await own.serve({ 'a.md': 'fig secret', 'b.md': 'fig' });
    expect(await urls('fig', { on: own })).toHaveLength(2);
    await own.fail({ 'state.liveRelease': { error: 'down' } });
    await own.edit({ 'a.md': 'fig', 'b.md': null });
    expect(await find('fig', { on: own })).toMatchObject({ total: 1, results: [{ url: '/a/', excerpt: 'fig' }] });
  });

  test('can be switched off', async () => {
    await site.serve({ 'edgefold.yaml': 'search: { enabled: false }', 'a.md': 'x' });
    expect((await site.get('/search/?q=x')).status).toBe(404);
  });
});
