import { describe, expect, test } from 'vitest';
import { page } from './support/files.ts';
import { ownPlatform, sharedPlatform } from './support/platform.ts';

const site = sharedPlatform();
const DAY = 86_400_000;
const BARE = { 'templates/base.liquid': '{{ content }}' };
const iso = (offset) => new Date(site.now + offset).toISOString();
const directives = ({ headers }) => headers['cdn-cache-control'].match(/\d+/g)?.map(Number);

describe('a page', () => {
  test('is a MISS and then a HIT, and states its caching', async () => {
    await site.serve({ 'blog/a.md': page({ tags: ['News'], cacheTags: ['team'] }) });
    const first = await site.get('/blog/a/');
    expect(first.headers).toMatchObject({
      'x-edgefold-cache': 'MISS',
      'cache-control': 'public, max-age=0',
      'cdn-cache-control': 'max-age=21600, stale-while-revalidate=60, stale-if-error=86400',
      'server-timing': expect.stringMatching(/^render;dur=\d+/),
    });
    expect(first.headers.age).toBeUndefined();
    expect(first.headers['cache-tag'].split(',')).toEqual(
      expect.arrayContaining(['news', 'team', 'blog', 'locale:en']),
    );
    await site.advance(30_000);
    const second = await site.get('/blog/a/');
    expect(second).toMatchObject({ cache: 'HIT', text: first.text, headers: { etag: first.headers.etag } });
    expect(Number(second.headers.age)).toBeGreaterThanOrEqual(30);
  });

  test('has an ETag of its output, and answers 304 to it', async () => {
    await site.serve({ ...BARE, 'a.md': 'one' });
    const { etag } = (await site.get('/a/')).headers;
    const ask = (value) => site.get('/a/', { headers: { 'if-none-match': value } });
    for (const value of [etag, `W/${etag}`, `"other", ${etag}`, '*']) {
      expect(await ask(value)).toMatchObject({
        status: 304,
        text: '',
        headers: { etag, 'cache-control': 'public, max-age=0' },
      });
    }
    await site.edit({ 'a.md': page({ unused: 1 }, 'one') });
    expect(await ask(etag)).toMatchObject({ status: 304, cache: 'MISS' });
    await site.edit({ 'a.md': 'two' });
    expect((await ask(etag)).status).toBe(200);
  });

  test('answers HEAD with the headers of GET, and other methods with 405', async () => {
    await site.serve({ ...BARE, 'a.md': 'æøå' });
    const [get, head] = [await site.get('/a/'), await site.get('/a/', { method: 'HEAD' })];
    expect(head).toMatchObject({
      status: 200,
      text: '',
      headers: { etag: get.headers.etag, 'content-length': String(get.bytes.length) },
    });
    expect(await site.get('/a/', { method: 'POST' })).toMatchObject({ status: 405, headers: { allow: 'GET, HEAD' } });
  });

  test('does not vary by host, cookie or language', async () => {
    await site.serve({ 'templates/base.liquid': '{{ page.url | absolute_url }}', 'a.md': page({ ttlSeconds: 0 }) });
    const headers = { 'x-forwarded-host': 'other.example', cookie: 'edgefold_locale=da', 'accept-language': 'da' };
    expect(await site.text('/a/', { headers })).toBe(`${site.url}/a/`);
    const other = await site.miniflare.dispatchFetch('http://other.example/a/');
    expect(await other.text()).toBe(`${site.url}/a/`);
  });
});

test.each(['/a', '/nothing/', '/file.txt', '/%zz', '/_admin/'])('the answer at %s states its caching', async (path) => {
  await site.serve({ 'a.md': '', 'file.txt': 'x' });
  expect((await site.get(path)).headers).toMatchObject({
    'cache-control': expect.any(String),
    'cdn-cache-control': expect.any(String),
  });
});

describe('a TTL', () => {
  const CONFIG =
    'isg: { ttlSeconds: 1000, maxAgeCapDays: 100, aging: [{ untilDays: 7, ttlSeconds: 300 }, { untilDays: 30, ttlSeconds: 7200 }] }';

  test.each([
    ['undated', () => ({}), 1000],
    ['two days old', () => ({ date: iso(-2 * DAY) }), 300],
    ['dated tomorrow', () => ({ date: iso(DAY) }), 300],
    ['twenty days old', () => ({ date: iso(-20 * DAY) }), 7200],
    ['older than every rule', () => ({ date: iso(-50 * DAY) }), 7200],
    ['older than the cap', () => ({ date: iso(-200 * DAY) }), 31_536_000],
    ['within a cap of its own', () => ({ date: iso(-200 * DAY), maxAgeCapDays: 300 }), 7200],
    ['given its own', () => ({ date: iso(-200 * DAY), ttlSeconds: 5 }), 5],
  ])('of a page that is %s', async (_, fields, ttl) => {
    await site.serve({ 'edgefold.yaml': CONFIG, 'a.md': page(fields()) });
    expect(directives(await site.get('/a/'))[0]).toBe(ttl);
  });

  test('of 0 means uncached', async () => {
    await site.serve({ 'a.md': page({ ttlSeconds: 0 }) });
    await site.get('/a/');
    expect(await site.get('/a/')).toMatchObject({ cache: 'BYPASS', headers: { 'cdn-cache-control': 'no-store' } });
  });

  test('that has passed serves the stale copy while a new one is made, but not beyond the stale time', async () => {
    await site.serve({ 'templates/base.liquid': `{{ 'now' | date: '%s' }}`, 'a.md': page({ ttlSeconds: 100 }) });
    const first = await site.text('/a/');
    await site.advance(110_000);
    expect(await site.get('/a/')).toMatchObject({
      cache: 'STALE',
      text: first,
      headers: { 'cdn-cache-control': 'no-store' },
    });
    await expect.poll(async () => (await site.get('/a/')).cache).toBe('HIT');
    expect(await site.text('/a/')).not.toBe(first);
    await site.advance(170_000);
    expect((await site.get('/a/')).cache).toBe('MISS');
  });
});

describe('a schedule', () => {
  test('takes effect on the page and in its lists with no publish or purge, and bounds every cache', async () => {
    const [from, until] = [site.now + 600_000, site.now + 1_200_000];
    await site.serve({
      ...BARE,
      'templates/__folder.liquid': '{{ paginator.pages | map: "title" | join }} {{ taxonomies.tags | map: "count" }}',
      'blog/a.md': page({ tags: ['x'] }),
      'blog/b.md': page({
        tags: ['x'],
        publishAt: new Date(from).toISOString(),
        unpublishAt: new Date(until).toISOString(),
      }),
    });
    const look = async () => [(await site.get('/blog/b/')).status, await site.text('/blog/')];
    const [ttl, stale, onError] = directives(await site.get('/blog/'));
    expect(ttl).toBeGreaterThan(500);
    expect(ttl + Math.max(stale, onError)).toBeLessThanOrEqual(600);
    for (const [instant, before, after] of [
      [from, [404, 'A 1'], [200, 'A B 2']],
      [until, [200, 'A B 2'], [404, 'A 1']],
    ]) {
      await site.advance(instant - site.now - 20_000);
      expect(await look()).toEqual(before);
      await site.advance(instant - site.now);
      expect(await look()).toEqual(after);
    }
    expect(directives(await site.get('/blog/'))[0]).toBe(21_600);
  });
});

describe('a template that fails', () => {
  const BROKEN = { 'templates/base.liquid': '{% render page.nothing %}' };

  test('gives the last good copy if the page’s text is unchanged, and logs one line', async () => {
    await site.serve({ 'templates/base.liquid': 'good {{ content }}', 'a.md': 'text' });
    const good = await site.text('/a/');
    await site.edit(BROKEN);
    site.logs.length = 0;
    expect(await site.get('/a/')).toMatchObject({
      status: 200,
      text: good,
      cache: 'STALE',
      headers: { 'cdn-cache-control': 'no-store' },
    });
    const failures = () => site.logs.filter(({ level }) => level === 'error');
    await expect
      .poll(failures)
      .toEqual([
        expect.objectContaining({ event: 'template-failed', path: '/a/', file: 'templates/base.liquid', line: 1 }),
      ]);
  });

  test('otherwise gives a minimal page with the current title and body, uncached', async () => {
    await site.serve({ ...BARE, 'a.md': 'old' });
    await site.get('/a/');
    await site.edit({ ...BROKEN, 'a.md': page({ title: 'A <title>' }, '*new*') });
    const { text, ...answer } = await site.get('/a/');
    expect(answer).toMatchObject({ status: 200, cache: 'BYPASS', headers: { 'cache-control': 'no-store' } });
    expect(text).toMatch(/^<!doctype html>.*<title>A &lt;title&gt;<\/title>.*<em>new<\/em>/s);
    expect(text).not.toMatch(/liquid|Error/);
    expect((await site.get('/nothing/')).status).toBe(404);
  });
});

describe('the memory cache', () => {
  test('renders once for concurrent misses of one URL', async () => {
    const own = await ownPlatform({ isolates: 2 });
    await own.serve({ ...BARE, 'a.md': 'text' });
    await own.fail({ 'kv.get': { delay: 300 } }, 1);
    const answers = await Promise.all(Array.from({ length: 20 }, () => own.get('/a/', { isolate: 1 })));
    expect(new Set(answers.map(({ text }) => text.trim()))).toEqual(new Set(['<p>text</p>']));
    expect(await own.calls(1)).toMatchObject({ 'kv.get': 4 });
  });

  test('asks SiteState at most once a second', async () => {
    await site.serve({ 'a.md': '' });
    const [startedAt, before] = [Date.now(), (await site.calls())['state.sync']];
    for (let count = 0; count < 200; count++) await site.get('/a/');
    expect((await site.calls())['state.sync'] - before).toBeLessThanOrEqual(1 + (Date.now() - startedAt) / 1000);
  });

  test('keeps one entry whatever the query, and does not let unknown URLs grow it or push pages out', async () => {
    await site.serve({ 'templates/base.liquid': `{{ content }}${'x'.repeat(100_000)}`, 'a.md': '' });
    await site.get('/a/');
    for (let count = 0; count < 300; count++) await site.get(`/unknown-${count}/`);
    const caches = await Promise.all(
      ['/a/?utm=1', '/a/?utm=2', '/unknown-299/', '/unknown-0/'].map(async (path) => (await site.get(path)).cache),
    );
    expect(caches).toEqual(['HIT', 'HIT', 'HIT', 'MISS']);
  });

  test('drops the least recently used pages when it is full', async () => {
    const pages = Array.from({ length: 40 }, (_, index) => `p${index}`);
    await site.serve({
      'templates/base.liquid': 'x'.repeat(900_000),
      ...Object.fromEntries(pages.map((name) => [`${name}.md`, ''])),
    });
    for (const name of pages) await site.get(`/${name}/`);
    expect([(await site.get('/p39/')).cache, (await site.get('/p0/')).cache]).toEqual(['HIT', 'MISS']);
  });
});

describe('a preview link', () => {
  const FILES = { ...BARE, 'draft.md': page({ draft: true }, 'secret'), 'other.md': page({ draft: true }) };

  test('shows one hidden page, uncached and not to be indexed, until it expires', async () => {
    await site.serve(FILES);
    const { url } = (await site.admin('previews', { path: '/draft/', ttlSeconds: 60 })).body;
    expect(await site.get(url)).toMatchObject({
      status: 200,
      text: expect.stringContaining('secret'),
      headers: { 'cache-control': 'no-store', 'cdn-cache-control': 'no-store', 'x-robots-tag': 'noindex' },
    });
    expect((await site.get('/draft/')).status).toBe(404);
    expect((await site.get(url.replace('/draft/', '/draft'))).location).toBe(url);
    for (const forged of [url.replace('draft', 'other'), url.replace(/=\d/, '=9'), '/draft/?_preview=']) {
      expect((await site.get(forged)).status).toBe(403);
    }
    await site.advance(62_000);
    expect((await site.get(url)).status).toBe(403);
  });

  test.each([[{}], [{ path: '//host/' }], [{ path: '/a/', ttlSeconds: 0 }]])('is not made for %j', async (body) => {
    expect((await site.admin('previews', body)).status).toBe(400);
  });
});
