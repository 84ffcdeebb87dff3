import { describe, expect, test } from 'vitest';
import { bareSite, expectAnswers } from './support/bare-site.ts';
import { page } from './support/files.ts';
import { sharedPlatform } from './support/platform.ts';

const site = sharedPlatform();
const answers = (expected) => expectAnswers(site, expected);
const serve = (config) =>
  site.serve(
    bareSite({ 'a.md': '# A', 'docs/b.md': '# B', 'docs/c.pdf': 'c' }, { 'edgefold.yaml': JSON.stringify(config) }),
  );

describe('aliases and redirect_from', () => {
  test('that two pages share lead to the first visible one, with a warning', async () => {
    const shared = page({ aliases: '/old/' });
    const { warnings } = await site.serve(bareSite({ 'a.md': shared, 'b.md': shared }));
    expect(warnings).toMatchObject([{ code: 'ALIAS_SHARED', file: 'content/b.md', line: 2 }]);
    expect((await site.get('/old/')).location).toBe('/a/');
    await site.edit({ 'content/a.md': page({ aliases: '/old/', draft: true }) });
    expect((await site.get('/old/')).location).toBe('/b/');
    await site.edit({ 'content/a.md': null, 'content/b.md': page({ permalink: '/old/' }) });
    expect((await site.get('/old/')).status).toBe(200);
  });

  test('answer 301 in any spelling, keep the query, and follow the page', async () => {
    const fields = { aliases: ['/old/', 'older', '/blå bog/'], redirect_from: '/2019/post.html' };
    await site.serve(bareSite({ 'new.md': page(fields) }));
    const paths = ['/old/', '/old', '/old/index.html', '/older/', '/bl%C3%A5%20bog/', '/2019/post.html'];
    await answers({ ...Object.fromEntries(paths.map((path) => [path, '301 /new/'])), '/old/?a=1': '301 /new/?a=1' });
    await site.edit({ 'content/new.md': page({ aliases: '/old/', slug: 'newer' }) });
    await answers({ '/old/': '301 /newer/', '/older/': 404 });
  });

  test('may name the page itself', async () => {
    await site.serve(bareSite({ 'a.md': page({ title: 'A', aliases: ['/a/', '/a.html'] }) }));
    await answers({ '/a/': 'A', '/a.html': '301 /a/' });
  });

  test('of a translation lead to that translation', async () => {
    const files = { 'about.md': '', 'about.da.md': page({ aliases: ['/da/om/', '/om-os/'] }) };
    await site.serve(bareSite(files, { 'edgefold.yaml': 'locales: { supported: [en, da] }' }));
    await answers({ '/da/om/': '301 /da/about/', '/om-os/': '301 /da/about/' });
  });
});

describe('redirects in the config', () => {
  test('are tried in order, before pages, with their status', async () => {
    await serve({
      redirects: [
        { from: '/a/', to: '/docs/b/', status: 302 },
        { from: '/a', to: '/never/' },
        { from: '/chat', to: 'https://example.com/c?room=1#top' },
        { from: '/blå', to: '/grøn og gul/' },
      ],
    });
    await answers({ '/a/': '302 /docs/b/', '/a': '302 /docs/b/', '/bl%C3%A5/': '301 /gr%C3%B8n%20og%20gul/' });
    await answers({ '/chat/?x=2': '301 https://example.com/c?room=1&x=2#top' });
  });

  test('pass on what the wildcards took', async () => {
    await serve({
      redirects: [
        { from: '/old/**', to: '/docs/$1' },
        { from: '/*/*.php', to: '/$2/$1/' },
        { from: '/{v1,v2}/*', to: '/docs/$2/' },
      ],
    });
    await answers({ '/old/x/y/': '301 /docs/x/y/', '/old/c.pdf': '301 /docs/c.pdf', '/old': '301 /docs/' });
    await answers({ '/old/a%20%23%3F': '301 /docs/a%20%23%3F', '/x/y.php': '301 /y/x/', '/v2/b/': '301 /docs/b/' });
  });

  test('never lead to the URL that was asked for, or off the site by a wildcard', async () => {
    await serve({
      redirects: [
        { from: '/docs/**', to: '/docs/b/#top' },
        { from: '/go/*x/**', to: '/$1/$2' },
      ],
    });
    await answers({ '/docs/z/': '301 /docs/b/#top', '/docs/b/': 'B', '/go/x/example.com': '301 /example.com' });
  });
});

test('headers in the config apply by glob to pages, files and errors, and the later glob wins', async () => {
  await serve({
    headers: { '/**': { 'X-Kind': 'any' }, '/docs/**': { 'x-kind': 'docs' }, '/**/*.pdf': { 'X-Kind': 'pdf' } },
  });
  const paths = ['/', '/a/', '/nothing/', '/docs/', '/docs/b/', '/docs/c.pdf'];
  const kinds = await Promise.all(paths.map(async (path) => (await site.get(path)).headers['x-kind']));
  expect(kinds).toEqual(['any', 'any', 'any', 'docs', 'docs', 'pdf']);
});
