import { once } from 'node:events';
import { request } from 'node:http';
import { describe, expect, test } from 'vitest';
import { bareSite, each, everywhere, expectAnswers } from './support/bare-site.ts';
import { page } from './support/files.ts';
import { sharedPlatform } from './support/platform.ts';

const site = sharedPlatform();
const serve = (content, others) => site.serve(bareSite(content, others));
const answers = (expected) => expectAnswers(site, expected);

describe('a file', () => {
  test('in any page format is a page at its name', async () => {
    await serve({
      'index.md': '# Home',
      'about.md': '# About',
      'blog/post.md': '# Post',
      'a.markdown': '# A',
      'b.mdx': '# B',
      'c.html': page({ title: 'C' }, '<p>c</p>'),
      'posts/hello.json': JSON.stringify({ slug: 'hello', data: { title: 'Hello', content: 'Hi' } }),
    });
    await answers({ '/': 'Home', '/about/': 'About', '/blog/post/': 'Post', '/a/': 'A', '/b/': 'B', '/c/': 'C' });
    await answers({ '/posts/hello/': 'Hello', '/posts/hello.json': 404, '/c.html': '301 /c/' });
  });

  test('is the index as index.md, else as _index.md, else as README.md', async () => {
    await serve({ 'blog/index.md': '# Index', 'blog/_index.md': '# Underscore', 'blog/README.md': '# Readme' });
    await answers({ '/blog/': 'Index', '/blog/README/': 'Readme', '/blog/_index/': 404 });
    await site.edit({ 'content/blog/index.md': null });
    await answers({ '/blog/': 'Underscore' });
    await site.edit({ 'content/blog/_index.md': null });
    await answers({ '/blog/': 'Readme', '/blog/README/': 404, '/blog/README.md': '301 /blog/' });
  });

  test('of HTML with no front matter, or of JSON that is no document, is served as it is', async () => {
    await serve({ 'plain.html': '<p>{{ x }}</p>', 'data.json': '{"slug":"x"}', 'app/index.html': 'app' });
    await answers({ '/plain.html': '<p>{{ x }}</p>', '/plain/': 404, '/data.json': '{"slug":"x"}' });
    await answers({ '/app/': 'app', '/app': '301 /app/' });
  });

  test('that is hidden by its name is no page, list entry or download', async () => {
    const names = ['_a.md', '_dir/a.md', '.a.md', '.git/config', '.env', 'node_modules/a/b.md', '_a.png', 'a.liquid'];
    const litter = ['.DS_Store', 'Thumbs.db', 'a.md~', '#a.md#', 'a.md.bak', 'Icon\r'];
    await serve(
      { 'index.md': '', ...Object.fromEntries([...names, ...litter].map((name) => [name, 'secret'])) },
      everywhere(`[${each('navigation')}${each('page.files')}]`),
    );
    const paths = [...names, ...litter.slice(0, -1)].map((name) => `/${name.replaceAll('#', '%23')}`);
    await answers({ '/': '[]', ...Object.fromEntries([...paths, '/_a/', '/_dir/'].map((path) => [path, 404])) });
  });

  test('of the project is not published when the site folder is itself the content', async () => {
    const own = { 'edgefold.yaml': '', 'package.json': '{}', 'wrangler.toml': '', '.dev.vars': 'A=b' };
    await site.serve({ ...bareSite({}), ...own, 'index.md': '# Home', 'notes.txt': 'notes', 'public/a.txt': 'a' });
    await answers({ '/': 'Home', '/notes.txt': 'notes', '/a.txt': 'a', '/public/a.txt': 404 });
    await answers(Object.fromEntries([...Object.keys(own), 'templates/base.liquid'].map((name) => [`/${name}`, 404])));
  });

  test('in public/ keeps any name, and is never a page', async () => {
    await serve({}, { 'public/a.md': '# A', 'public/_b.txt': 'b', 'public/.well-known/c': 'c', 'public/.env': 'd' });
    await answers({ '/a.md': '# A', '/a/': 404, '/_b.txt': 'b', '/.well-known/c': 'c', '/.env': 404 });
  });

  test('has a page at NAME/ only where a template names its extension or category', async () => {
    await serve(
      { 'cat.png': 'png', 'song.mp3': 'mp3', 'a.pdf': 'pdf', 'notes.txt': '<b>' },
      {
        'templates/__file.image.liquid': '{{ file.url }} {{ page.url }}',
        'templates/__file.txt.liquid': '{{ content }}',
      },
    );
    await answers({ '/cat.png': 'png', '/cat.png/': '/cat.png /cat.png/', '/notes.txt/': '<pre>&lt;b&gt;</pre>' });
    await answers({ '/song.mp3/': 404, '/a.pdf/': 404 });
  });
});

describe('a download', () => {
  test.each([
    ['a.pdf', 'application/pdf'],
    ['A.JPG', 'image/jpeg'],
    ['a.css', 'text/css; charset=utf-8'],
    ['LICENSE', 'application/octet-stream'],
  ])('of %s has the type %s', async (name, type) => {
    await serve({ [name]: 'bytes' });
    expect((await site.get(`/${name}`)).headers['content-type']).toBe(type);
  });

  test('has an ETag that answers 304 until the file changes', async () => {
    await serve({ 'a.pdf': 'one' });
    const headers = { 'if-none-match': (await site.get('/a.pdf')).headers.etag };
    expect((await site.get('/a.pdf', { headers })).status).toBe(304);
    await site.edit({ 'content/a.pdf': 'two' });
    expect(await site.get('/a.pdf', { headers })).toMatchObject({ status: 200, text: 'two' });
  });

  test('answers Range, If-Range and HEAD', async () => {
    await serve({ 'a.mp4': '0123456789', 'empty.bin': '' });
    const ask = async (headers) => {
      const answer = await site.get('/a.mp4', { headers });
      return [answer.status, answer.headers['content-range'], answer.text];
    };
    expect(await ask({ range: 'bytes=2-4' })).toEqual([206, 'bytes 2-4/10', '234']);
    expect(await ask({ range: 'bytes=-2' })).toEqual([206, 'bytes 8-9/10', '89']);
    expect(await ask({ range: 'bytes=10-' })).toEqual([416, 'bytes */10', '']);
    expect(await ask({ range: 'bytes=2-4', 'if-range': '"old"' })).toEqual([200, undefined, '0123456789']);
    expect((await site.get('/a.mp4', { method: 'HEAD' })).headers['content-length']).toBe('10');
    await answers({ '/empty.bin': '' });
  });
});

describe('a URL', () => {
  test('in another spelling answers 301 and keeps the query', async () => {
    await serve({ 'index.md': '', 'about.md': '', 'blog/post.md': '' });
    const spellings = ['/about', '/about.md', '/about.html', '/about/index.html'];
    await answers(Object.fromEntries(spellings.map((path) => [`${path}?a=1&b=%20`, '301 /about/?a=1&b=%20'])));
    await answers({ '/index.html': '301 /', '/index.md': '301 /', '/blog': '301 /blog/', '/About/': 404 });
  });

  test('has no trailing slash under trailingSlash: never', async () => {
    await serve(
      { 'index.md': '', 'about.md': '', 'blog/post.md': '' },
      { 'edgefold.yaml': 'trailingSlash: never', ...everywhere('{{ page.url }}') },
    );
    await answers({
      '/': '/',
      '/about': '/about',
      '/about/': '301 /about',
      '/about.md': '301 /about',
      '/blog': '/blog',
    });
  });

  test('takes its last segment from slug, and its whole path from permalink', async () => {
    await serve(
      {
        'blog/a.md': page({ slug: 'first' }),
        'blog/b.md': page({ permalink: '/x/y/' }),
        'blog/c.md': page({ permalink: 'bare', slug: 'ignored' }),
        'blog/d/index.md': page({ slug: 'bundle' }),
        'blog/e.md': '---\nslug: 007\n---',
      },
      everywhere('{{ page.sourcePath }}'),
    );
    await answers({ '/blog/first/': 'blog/a.md', '/blog/a/': 404, '/x/y/': 'blog/b.md', '/bare/': 'blog/c.md' });
    await answers({ '/blog/bundle/': 'blog/d/index.md', '/blog/007/': 'blog/e.md' });
  });

  test('from a permalink that ends in .html is served as typed', async () => {
    await serve({ 'a.md': page({ permalink: '/2020/a.html' }) }, everywhere('{{ page.url }}'));
    await answers({ '/2020/a.html': '/2020/a.html', '/2020/a.html/': '301 /2020/a.html' });
  });

  test.each([
    ['about.md', 'about/index.md', ''],
    ['about.md', 'about.markdown', ''],
    ['about.md', 'other.md', page({ slug: 'about' })],
    ['about.md', 'other.md', page({ permalink: '/about/' })],
  ])('that %s and %s share is an error that names both', async (first, second, text) => {
    const error = await serve({ [first]: '', [second]: text }).catch((thrown) => thrown);
    expect(error.code).toBe('URL_COLLISION');
    for (const name of [first, second]) expect(error.message).toContain(`content/${name}`);
  });

  test.each(['//example.com/', 'https://example.com/', '/a/../b/', '/a\\b', '/_admin/x'])(
    'cannot be %s by permalink',
    async (permalink) => {
      await expect(serve({ 'a.md': page({ title: 'A', permalink }) })).rejects.toThrow('content/a.md:3:');
    },
  );

  test('that had nothing is served as soon as it is published', async () => {
    await serve({ 'index.md': '' });
    await answers({ '/new/': 404, '/new': 404, '/new.png': 404 });
    await site.edit({ 'content/new.md': '# New', 'content/new.png': 'png' });
    await answers({ '/new/': 'New', '/new': '301 /new/', '/new.png': 'png' });
  });
});

describe('a malformed URL', () => {
  /** `fetch` would tidy these paths before sending them. */
  async function sendAsTyped(path) {
    const [response] = await once(request(site.url, { path }).end(), 'response');
    response.resume();
    return { status: response.statusCode, location: response.headers.location };
  }

  test.each(['prefix-other', 'prefix-all', 'none'])('gives 400 or 404 under %s', async (strategy) => {
    await serve(
      { 'index.md': '', 'about.md': '', 'example.com.md': '' },
      { 'edgefold.yaml': `locales: { supported: [en, da], strategy: ${strategy} }` },
    );
    const encodings = ['/%', '/%zz/', '/%e0%80%af', '/%ed%a0%80/', '/a%00b/', '/about%0d%0aX:%20y', '/about%2f'];
    const climbs = ['/../edgefold.yaml', '/%2e%2e/edgefold.yaml', '/..%2fedgefold.yaml', '/..%5cedgefold.yaml'];
    const hosts = ['//example.com', '//example.com/', '///example.com', '/\\example.com', '/%5cexample.com'];
    const prefixed = [
      '/en//example.com',
      '/da/%2fexample.com',
      '/.//example.com',
      '/_assets//x',
      `/${'a/'.repeat(3000)}`,
    ];
    for (const path of [...encodings, ...climbs, ...hosts, ...prefixed]) {
      expect(await sendAsTyped(path), path.slice(0, 40)).toEqual({ status: expect.toBeOneOf([400, 404]) });
    }
  });
});

describe('an error page', () => {
  test('comes from __error inside the wrapper, in the locale of its URL', async () => {
    await serve(
      { 'index.md': '' },
      {
        'edgefold.yaml': 'locales: { supported: [en, da] }',
        'i18n.yaml': 'da: { error: { 404: { message: Væk, description: Intet her } } }',
        'templates/base.liquid': '{{ locale }}({{ content }})',
        'templates/__error.liquid': '{{ error_code }}|{{ error_message }}|{{ error_description }}',
      },
    );
    expect(await site.get('/da/nothing/')).toMatchObject({ status: 404, text: 'da(404|Væk|Intet her)' });
    expect((await site.get('/nothing.png')).text).toMatch(/^en\(404\|.+\|.+\)$/);
  });

  test('stands under the home page, however deep its URL is', async () => {
    await serve(
      { 'index.md': '# Home', 'blog/a.md': '' },
      { 'templates/__error.liquid': `{{ page.breadcrumbs.size }} {{ page.siblings.size }} {{ page.children.size }}` },
    );
    const [shallow, deep] = [await site.get('/x/'), await site.get(`/blog/${'x/'.repeat(100)}`)];
    expect(deep.text).toBe(shallow.text);
  });

  test('is still a 404 when its template fails', async () => {
    await serve({ 'index.md': '' }, { 'templates/__error.liquid': '{% render error_message %}' });
    expect(await site.get('/x/')).toMatchObject({ status: 404, text: expect.stringMatching(/^<!doctype html>/) });
  });
});
