import { describe, expect, test } from 'vitest';
import { json, origin } from './support/origin.ts';
import { sharedPlatform, TOKEN } from './support/platform.ts';

const site = sharedPlatform({ secrets: { EDGEFOLD_TOKEN: TOKEN, PRICES_KEY: 'hush' } });

async function serveWith(handle, options = '') {
  const api = await origin(handle);
  await site.serve({
    'edgefold.yaml': `sources: { prices: { url: "${api.url}/prices", ttlSeconds: 60, ${options} } }`,
    'templates/base.liquid': '{{ content }}',
    'templates/shop/__file.liquid': '[{{ sources.prices.tea }}]{{ sources.other }}',
    'shop/a.md': '',
    'shop/b.md': '',
    'about.md': '',
  });
  return api;
}

describe('a source', () => {
  test('is fetched once, from its URL alone, with its secret, by the pages that read it', async () => {
    const api = await serveWith(json({ tea: '<3' }), `headers: { Authorization: "Bearer $\{PRICES_KEY}" }`);
    await site.get('/about/');
    expect(api.requests).toEqual([]);
    const init = { headers: { cookie: 'visitor=1' } };
    expect(await Promise.all([site.text('/shop/a/?x=1', init), site.text('/shop/b/', init)])).toEqual([
      '[&lt;3]',
      '[&lt;3]',
    ]);
    expect(api.requests).toMatchObject([{ url: '/prices', headers: { authorization: 'Bearer hush' } }]);
    expect(api.requests[0].headers.cookie).toBeUndefined();
  });

  test('bounds the life of those pages, stale time included', async () => {
    const api = await serveWith(json({ tea: 1 }));
    const { headers } = await site.get('/shop/a/');
    expect(headers['cdn-cache-control']).toMatch(/^max-age=[3-6]\d, stale-while-revalidate=0, stale-if-error=0$/);
    expect(headers['cache-tag'].split(',')).toContain('source:prices');
    api.handle = json({ tea: 2 });
    await site.advance(60_000);
    expect(await site.get('/shop/a/')).toMatchObject({ text: '[2]', cache: 'MISS' });
  });

  test('is refreshed by a purge of its tag', async () => {
    const api = await serveWith(json({ tea: 1 }));
    for (const path of ['/shop/a/', '/about/']) await site.get(path);
    api.handle = json({ tea: 2 });
    expect((await site.admin('purge', { tags: ['source:prices'] })).body.invalidatedPaths).toEqual(['/shop/a/']);
    expect([await site.text('/shop/a/'), (await site.get('/about/')).cache]).toEqual(['[2]', 'HIT']);
  });

  test('that is purged while it is being fetched is fetched again', async () => {
    const arrived = Promise.withResolvers();
    const api = await serveWith(arrived.resolve);
    const inFlight = site.text('/shop/a/');
    const held = await arrived.promise;
    api.handle = json({ tea: 'new' });
    await site.admin('purge', { tags: ['source:prices'] });
    json({ tea: 'old' })(held);
    expect([await inFlight, await site.text('/shop/b/')]).toEqual(['[new]', '[new]']);
  });

  test.each([
    ['an error', (response) => response.writeHead(500).end('{"tea":"error"}'), /answered 500/],
    ['a redirect', (response) => response.writeHead(302, { location: '/elsewhere' }).end(), /answered 302/],
    ['what is not JSON', (response) => response.end('<html>'), /JSON/],
    ['too much', json({ tea: 'x'.repeat(5000) }), /more than 1000 bytes/],
    ['nothing', () => undefined, /timeout/i],
    ['half, and then nothing', (response) => response.write('{"tea":'), /timeout/i],
  ])('keeps its last good value when it sends %s', async (_, handle, cause) => {
    const api = await serveWith(json({ tea: 'good' }), 'timeoutSeconds: 1, maxBytes: 1000');
    await site.get('/shop/a/');
    api.handle = handle;
    site.logs.length = 0;
    await site.advance(61_000);
    expect(await site.get('/shop/a/')).toMatchObject({ status: 200, text: '[good]' });
    await expect.poll(() => site.logs.find(({ event }) => event === 'source-failed')?.error).toMatch(cause);
    expect(api.requests.map(({ url }) => url)).toEqual(['/prices', '/prices']);
  });

  test('gives its last good value to an isolate that never saw it, and recovers', async () => {
    const api = await serveWith(json({ tea: 'good' }));
    const bucket = await site.miniflare.getR2Bucket('EDGEFOLD_R2');
    const saved = async () => (await bucket.list({ prefix: 'sources/' })).objects.length;
    const before = await saved();
    await site.get('/shop/a/');
    await expect.poll(saved).toBe(before + 1);
    api.handle = (response) => response.writeHead(503).end();
    await site.start();
    expect(await site.text('/shop/a/')).toBe('[good]');
    api.handle = json({ tea: 'back' });
    await site.advance(11_000);
    expect(await site.text('/shop/a/')).toBe('[back]');
  });

  test('whose secret is not set is empty, and says why in the log', async () => {
    const api = await serveWith(json({ tea: 1 }), `headers: { X-Key: "$\{ABSENT}" }`);
    expect(await site.text('/shop/a/')).toBe('[]');
    await expect.poll(() => JSON.stringify(site.logs)).toContain('The secret ABSENT is not set');
    expect(api.requests).toEqual([]);
  });
});
