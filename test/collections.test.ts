import { describe, expect, test } from 'vitest';
import { build } from '../build-manifest/index.ts';
import { bareSite, each, everywhere, expectAnswers } from './support/bare-site.ts';
import { page, siteFolder, writeFiles } from './support/files.ts';
import { sharedPlatform } from './support/platform.ts';
import { png } from './support/png.ts';

const site = sharedPlatform();
const answers = (expected) => expectAnswers(site, expected);
const siteOf = (config, content, template = '{{ page.title }}', more = {}) =>
  bareSite(content, { 'edgefold.yaml': config, ...everywhere(template), ...more });
const problemsOf = async (files) => {
  const { errors, warnings } = await build({ dir: siteFolder(files), keepGoing: true });
  return [...errors, ...warnings].map(({ file, line, message, remedy }) => `${file}:${line} ${message}. ${remedy}`);
};

describe('a collection of pages', () => {
  test('takes Markdown, flat JSON and YAML, and JSON documents', async () => {
    const files = {
      'posts/a.md': page({ title: 'A' }, '*a*'),
      'posts/b.json': JSON.stringify({ title: 'B', content: '*b*' }),
      'posts/c.yaml': 'title: C\nbody: "*c*"',
      'posts/d.json': JSON.stringify({
        id: '4',
        slug: 'd',
        status: 'published',
        _fieldMeta: {},
        data: { title: 'D', content: '*d*' },
      }),
      'posts/e.json': JSON.stringify({ slug: 'e', status: 'draft', data: {} }),
      'other/f.json': JSON.stringify({ title: 'F' }),
    };
    await site.serve(
      siteOf('collections: { posts: {} }', files, '{{ page.collection }} {{ page.title }} {{ content }}'),
    );
    await answers({
      ...Object.fromEntries(
        [...'abcd'].map((name) => [`/posts/${name}/`, `posts ${name.toUpperCase()} <p><em>${name}</em></p>`]),
      ),
      '/posts/e/': 404,
      '/posts/b.json': 404,
      '/other/f.json': '{"title":"F"}',
    });
  });

  test('stands at its urlPrefix, with its index, its links and its tag', async () => {
    const files = {
      '_posts/index.md': '# News',
      '_posts/a.md': '[b](b.md)',
      '_posts/b.md': '',
      'about.md': '[a](_posts/a.md)',
      '_other/c.md': '',
    };
    await site.serve(
      siteOf(
        'collections: { posts: { path: _posts, urlPrefix: /news/ } }',
        files,
        `{{ content | replace: '<h1', '<h2' | strip }}${each('page.children', '{{ p.url }}')}`,
      ),
    );
    await answers({
      '/about/': '<p><a href="/news/a/">a</a></p>',
      '/news/a/': '<p><a href="/news/b/">b</a></p>',
      '/_posts/a/': 404,
      '/_other/c/': 404,
    });
    expect(await site.text('/news/')).toMatch(/News.*\/news\/a\/,\/news\/b\/$/s);
    expect((await site.admin('purge', { tags: ['posts'] })).body.invalidatedPaths).toEqual(['/news/a/', '/news/b/']);
  });

  test('fills its routePattern from the slug, any field, and the date in the site’s time zone', async () => {
    const config =
      'site: { timeZone: Asia/Tokyo }\nlocales: { supported: [en, da] }\ncollections: { posts: { routePattern: "/blog/{year}/{month}/{day}/{topic}/{slug}/" } }';
    await site.serve(
      siteOf(config, {
        'posts/2024-03-05-hello.md': page({ topic: 'Blå Bog' }),
        'posts/late.md': page({ topic: ['x', 'y'], date: '2024-12-31T20:00Z', slug: 'named' }),
        'da/posts/2024-03-05-hello.md': page({ topic: 'x', title: 'Hej' }),
        'posts/own.md': page({ permalink: '/mine/' }),
      }),
    );
    await answers({
      '/blog/2024/03/05/blå-bog/hello/': 'Hello',
      '/blog/2025/01/01/x/named/': 'Late',
      '/da/blog/2024/03/05/x/hello/': 'Hej',
      '/mine/': 'Own',
      '/blog/': 'Blog',
    });
    expect(await problemsOf(siteOf(config, { 'posts/a.md': page({ topic: 'x' }) }))).toEqual([
      expect.stringMatching(/posts\/a\.md:1 .*needs \{year\}, and this entry has no date/),
    ]);
  });

  test.each([
    ['price', 'c,a,b,d'],
    ['-price', 'b,a,c,d'],
    ['title', 'a,c,b,d'],
    ['title desc', 'd,b,c,a'],
  ])('is listed by the defaultSort %s, in templates and in its folder', async (sort, order) => {
    const files = {
      'items/a.yaml': 'title: Ab\nprice: 9.5',
      'items/b.yaml': 'title: Abc\nprice: 10',
      'items/c.yaml': 'title: ab c\nprice: -1',
      'items/d.yaml': 'title: Ébène',
    };
    await site.serve(
      siteOf(
        `collections: { items: { defaultSort: ${sort} } }`,
        files,
        `${each('collections.items', '{{ p.slug }}')} ${each('paginator.pages', '{{ p.slug }}')}`,
      ),
    );
    await answers({ '/items/': `${order} ${order}` });
  });

  test('has a page for each record of its data file', async () => {
    const config =
      'collections: { items: { data: stock, routePattern: "/shop/{sku}/", fields: [{ name: price, type: number }] } }';
    const files = (last) => ({ '_data/stock.csv': `sku;name;price\n007;Tea;1.5\nA 2;Tea;${last}` });
    await site.serve(siteOf(config, files(2), '{{ page.title }} {{ page.sku }} {{ page.price | plus: 1 }}'));
    await answers({ '/shop/007/': 'Tea 007 2.5', '/shop/a-2/': 'Tea A 2 3', '/_data/stock.csv': 404 });
    expect((await site.edit({ 'content/_data/stock.csv': files(3)['_data/stock.csv'] })).compiled).toBe(1);
    expect((await site.get('/shop/007/')).cache).toBe('HIT');
    expect(await problemsOf(siteOf(config, files('free')))).toEqual([
      expect.stringMatching(/^content\/_data\/stock\.csv:3 price cannot be "free"/),
    ]);
  });
});

describe('fields', () => {
  const CONFIG = `collections:
    items:
      fields:
        - { name: sku, type: string }
        - { name: size, type: select, options: [s, m], default: m }
        - { name: sold, type: date }
        - { name: notes, type: markdown }
        - { name: story, type: richtext, isBody: true, required: true }
        - { name: photo, type: image, maxSize: 5000 }
        - { name: parts, type: array, fields: [{ name: count, type: number, min: 1, required: true }, { name: help, type: markdown }] }`;

  test('reach templates as what their types stand for, and those not in the schema are kept', async () => {
    const item =
      'sku: 007\nsold: 5 Mar 2024\nnotes: "[b](b.md) *x*"\nstory: Once.\nphoto: { src: cat.png, alt: A cat }\nextra: <kept>\nparts: [{ count: 2, help: "`y`" }]';
    const template = `{{ page.sku }}|{{ page.size }}|{{ page.sold | date: '%F' }}|{{ page.notes | strip }}|{{ page.story | strip }}|{{ page.photo }} {{ page.photo.width }} {{ page.photo.alt }}|{{ page.extra }}|{{ page.parts[0].help | strip }}`;
    await site.serve(
      siteOf(CONFIG, { 'items/a.yaml': item, 'items/b.md': 'Text.', 'items/cat.png': png(30, 20) }, template),
    );
    expect((await site.text('/items/a/')).split('|')).toEqual([
      '007',
      'm',
      '2024-03-05',
      '<p><a href="/items/b/">b</a> <em>x</em></p>',
      '<p>Once.</p>',
      '/items/cat.png 30 A cat',
      '&lt;kept&gt;',
      '<p><code>y</code></p>',
    ]);
  });

  test('that are refused are all reported in one run, with file, line, path, value and what was expected', async () => {
    const files = {
      'items/a.md': '---\nsize: xl\nparts:\n  - count: 1\n  - help: x\n    count: 0\n---\nText.',
      'items/b.json': '{\n  "sku": ["x"]\n}',
      'items/c.md': page({ photo: 'big.png' }, 'Text.'),
      'items/big.png': 'x'.repeat(6000),
    };
    expect(await problemsOf(siteOf(CONFIG, files))).toEqual(
      [
        /^content\/items\/a\.md:2 size cannot be "xl"\. Use .*s.*m/,
        /^content\/items\/a\.md:6 parts\[1\]\.count cannot be 0\. Use .*1/,
        /^content\/items\/b\.json:1 story is missing\. Use /,
        /^content\/items\/b\.json:2 sku cannot be \["x"\]\. Use /,
        /^content\/items\/c\.md:2 photo cannot be \/items\/big\.png, which has 6000 bytes\. Use .*5000/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  test('follow a change of schema, with no file compiled again', async () => {
    await site.serve(
      siteOf(
        'collections: { items: {} }',
        { 'items/a.yaml': 'notes: "*x*"\nstory: Once.' },
        '{{ page.notes }}|{{ content }}',
      ),
    );
    await answers({ '/items/a/': '*x*|' });
    expect((await site.edit({ 'edgefold.yaml': CONFIG })).compiled).toBe(0);
    expect(await site.text('/items/a/')).toMatch(/^<p><em>x<\/em><\/p>\s*\|<p>Once/);
  });
});

describe('a reference', () => {
  const CONFIG = `locales: { supported: [en, da] }
collections:
  authors: { kind: data, fields: [{ name: mentor, type: reference, collection: authors }] }
  posts: { fields: [{ name: author, type: reference, collection: authors }, { name: helpers, type: relation, collection: authors, multiple: true }] }`;
  const AUTHORS = {
    'authors/a.yaml': 'name: First\nid: id-1\nmentor: b',
    'authors/a.da.yaml': 'name: Første',
    'authors/b.yaml': 'name: Second\nmentor: a\ntranslationGroup: two',
    'da/authors/anden.yaml': 'name: Anden\ntranslationGroup: two',
    'authors/c.yaml': 'name: Third\nurl: https://example.com/c',
    'authors/hidden.yaml': 'name: Secret\ndraft: true',
  };

  test('resolves by slug or id, in the reader’s locale, round a cycle, and never to a hidden entry', async () => {
    const posts = {
      'posts/one.md': page({ date: '2024-01-01', author: 'id-1', helpers: ['b', 'hidden', 'c'] }),
      'posts/two.md': page({ date: '2024-01-02', author: 'hidden' }),
    };
    await site.serve(
      siteOf(
        CONFIG,
        { ...AUTHORS, ...posts },
        `{{ page.author.name }}|{{ page.author.mentor.mentor.mentor }}|${each('page.helpers', '{{ p.name }}{{ p.url }}')}`,
      ),
    );
    await answers({
      '/posts/one/': 'First|Second|Second,Thirdhttps://example.com/c',
      '/da/posts/one/': 'Første||Anden,Thirdhttps://example.com/c',
      '/posts/two/': '||',
    });
    const feed = await site.text('/feed.xml');
    expect(feed).toContain('First');
    expect(feed).not.toMatch(/hidden|Secret/);
  });

  test('can be followed backwards, to visible entries of the reader’s locale', async () => {
    const posts = {
      'posts/old.md': page({ author: 'a', date: '2020-01-01' }),
      'posts/new.md': page({ author: 'id-1', helpers: ['a'], date: '2024-01-01' }),
      'posts/draft.md': page({ author: 'a', draft: true }),
      'da/posts/ny.md': page({ author: 'b' }),
      'team.md': '',
    };
    const template = `{% for a in collections.authors %}{{ a.name }}:${each(`a | referenced_by: 'posts'`)};{% endfor %}`;
    await site.serve(siteOf(CONFIG, { ...AUTHORS, ...posts }, template));
    await answers({ '/team/': 'First:New,Old;Second:;Third:;', '/da/team/': 'Første:;Anden:Ny;Third:;' });
  });

  test('that dangles is an error, also when only its target was removed', async () => {
    const dir = siteFolder(
      siteOf(CONFIG, {
        'authors/grace.yaml': 'name: G',
        'authors/ada.yaml': 'name: A',
        'posts/a.md': '---\nauthor: ada\nhelpers:\n  - ada\n  - grace\n---',
      }),
    );
    await build({ dir });
    writeFiles(dir, { 'content/authors/grace.yaml': null, 'content/authors/gracie.yaml': 'name: G' });
    await expect(build({ dir })).rejects.toMatchObject({
      problems: [
        {
          code: 'REFERENCE_DANGLING',
          file: 'content/posts/a.md',
          line: 5,
          message: expect.stringContaining('helpers[1] is "grace"'),
          remedy: 'Did you mean gracie?',
        },
      ],
    });
  });
});

describe('entries with no URL', () => {
  const CONFIG =
    'locales: { supported: [en, da] }\ncollections: { people: { kind: data, locales: [en] }, footer: { kind: global }, inbox: { kind: form } }';

  test('are in no route, list, feed, sitemap or search', async () => {
    const entry = page({ title: 'Zebra', date: '2024-01-01', tags: ['x'], menu: 'main' }, 'zebra');
    await site.serve(
      siteOf(
        CONFIG,
        { 'people/z.md': entry, 'inbox/z.md': entry, 'index.md': '[[Zebra]]' },
        `${each('navigation')}${each('menus.main')}${each('collections.inbox')}{{ content }}`,
      ),
    );
    await answers({
      '/people/z/': 404,
      '/people/': 404,
      '/:people/z/': 404,
      '/people/z.md': 404,
      '/tags/x/': 404,
      '/': '<p><span class="missing-link">Zebra</span></p>',
    });
    for (const path of ['/feed.xml', '/sitemap.xml']) expect(await site.text(path)).not.toMatch(/zebra|people/i);
    expect(JSON.parse(await site.text('/search/?q=zebra&format=json')).results.map(({ url }) => url)).toEqual(['/']);
  });

  test('that are global are read as globals.NAME, in the reader’s locale', async () => {
    await site.serve(
      siteOf(CONFIG, { 'footer.yaml': 'line: Bye', 'a.md': '' }, '{{ globals.footer.line }}{{ globals.people }}'),
    );
    await answers({ '/a/': 'Bye', '/da/a/': 'Bye', '/footer.yaml': 404 });
    await site.edit({ 'content/footer.da.yaml': 'line: Farvel' });
    await answers({ '/a/': 'Bye', '/da/a/': 'Farvel' });
  });

  test.each([
    [
      { 'footer/a.yaml': 'x: 1', 'footer/b.yaml': 'x: 2' },
      /footer\/a\.yaml and content\/footer\/b\.yaml are both in footer/,
    ],
    [{ 'people/a.yaml': 'x: 1', 'people/a.json': '{}' }, /have the same slug/],
    [{ 'people/a.da.yaml': 'x: 1' }, /people has no entries in da/],
    [{ 'people/a.json': '{\n"slug": "b"}' }, /a\.json:2 The slug "b" contradicts the file's name/],
    [{ 'people/a.json': '[1]' }, /people\/a\.json:1/],
  ])('%j is reported', async (files, message) => {
    expect(await problemsOf(siteOf(CONFIG, files))).toEqual([expect.stringMatching(message)]);
  });
});

describe('data', () => {
  test('is read from YAML, JSON and CSV, by name and by folder, and purges only its readers', async () => {
    const files = {
      '_data/a.yaml': 'x: <1>',
      '_data/b.json': '[1, 2]',
      '_data/more/c.csv': 'n\n3',
      'one.md': '',
      'two.md': '',
    };
    const templates = {
      'templates/one.liquid': '{{ data.a.x }} {{ data.b | sum }}',
      'templates/two.liquid': '{% for f in data.more %}{{ f[0] }}={{ f[1][0].n }} {% endfor %}{{ data.later }}',
    };
    await site.serve(siteOf('', files, '', templates));
    await answers({ '/one/': '&lt;1&gt; 3', '/two/': 'c=3' });
    await site.edit({ 'content/_data/more/d.csv': 'n\n4', 'content/_data/later.json': '"!"' });
    expect((await site.get('/one/')).cache).toBe('HIT');
    await answers({ '/two/': 'c=3 d=4 !' });
    await site.edit({ 'content/_data/a.yaml': null });
    await answers({ '/one/': '3' });
  });

  test('with one name in two files is an error', async () => {
    expect(await problemsOf(siteOf('', { '_data/a.yaml': '1', '_data/a.json': '2' }))).toEqual([
      expect.stringMatching(/are both data\.a/),
    ]);
  });
});
