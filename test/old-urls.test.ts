import { describe, expect, test } from 'vitest';
import { each, everywhere, expectAnswers } from './support/bare-site.ts';
import { builtSite } from './support/built-site.ts';
import { page } from './support/files.ts';

const siteOf = (config, pages, others) =>
  builtSite({
    'edgefold.yaml': config,
    ...Object.fromEntries(
      Object.entries(pages).map(([name, fields]) => [
        `content/${name}`,
        typeof fields === 'string' ? fields : page(fields),
      ]),
    ),
    ...others,
  });

describe('urls', () => {
  test('respells pages, listings, breadcrumbs, locales and links, and keeps the order', async () => {
    const site = await siteOf(
      'urls: { lowercase: true, hyphenate: true, dropNumbers: true }\nlocales: { supported: [en, pt-BR] }',
      {
        '02-User Guide/02-A Start.md': '[next](<01-Z, End.md>)',
        '02-User Guide/01-Z, End.md': { slug: '3 Last Words' },
        '02-User Guide/Map.svg': '<svg/>',
        'pt-BR/02-User Guide/02-A Start.md': '',
      },
      {
        'templates/__file.liquid': `${each('page.breadcrumbs', '{{ p.url }}')} {{ page.breadcrumbs[1].title }}, {{ page.title }} {{ content }}`,
        'templates/__folder.liquid': each('paginator.pages', '{{ p.url }}'),
      },
    );
    await expectAnswers(site, {
      '/user-guide/': '/user-guide/3-last-words/,/user-guide/a-start/',
      '/user-guide/a-start/':
        '/,/user-guide/,/user-guide/a-start/ User Guide, A Start <p><a href="/user-guide/3-last-words/">next</a></p>',
      '/pt-BR/user-guide/': '/pt-BR/user-guide/a-start/',
      '/user-guide/Map.svg': '301 /02-User%20Guide/Map.svg',
      '/User-Guide/A-Start': '301 /user-guide/a-start/',
      '/PT-br/User-Guide/': '301 /pt-BR/user-guide/',
      '/02-User Guide/': '301 /user-guide/',
      '/02-User Guide/02-A Start.md': '301 /user-guide/a-start/',
    });
  });

  test('leaves alone what the config or a permalink spells out', async () => {
    const site = await siteOf(
      'urls: { lowercase: true, dropNumbers: true }\nmounts: { old: 10.x }\ncollections: { api: { urlPrefix: /API } }',
      { 'api/Get.md': '', 'b.md': { permalink: '/Big/' } },
      { 'old/1-Intro.md': '', ...everywhere('{{ page.url }}') },
    );
    for (const url of ['/API/', '/API/get/', '/Big/', '/10.x/', '/10.x/intro/'])
      await expectAnswers(site, { [url]: url });
  });
});

describe('a permalink', () => {
  const post = { title: 'Post', date: '2024-02-03T04:05:06', categories: ['Big News', 'Web'] };

  test('has its placeholders filled in', async () => {
    const urls = {
      '/:year/:title/': '/2024/p0/',
      '/:categories/:i_month/:i_day/:title:output_ext': '/big-news/web/2/3/p1.html',
      '/{shortYear}/{dayOfYear}/{hour}{minute}{second}/{title}': '/24/034/040506/post/',
      '/{folder}/{series?}/{tags*}/{name}/index.html': '/a/p3/',
      '/wiki/Help:contents': '/wiki/Help%3Acontents/',
      '/%7Bid%7D/%3Ayear': '/%7Bid%7D/%3Ayear/',
    };
    const pages = Object.keys(urls).map((permalink, index) => [`a/p${index}.md`, { ...post, permalink }]);
    const site = await siteOf('site: { timeZone: Asia/Tokyo }', Object.fromEntries(pages));
    expect(site.errors).toEqual([]);
    await expectAnswers(site, Object.fromEntries(Object.values(urls).map((url) => [url, 'Post'])));
  });

  test('of false gives no page', async () => {
    const site = await siteOf('', { 'a.md': { permalink: false }, 'b.md': { permalink: false }, 'c.md': '' });
    expect([site.errors, site.pages]).toEqual([[], 1]);
    await expectAnswers(site, { '/a/': 404, '/false/': 404 });
  });

  test('is refused where it would be misread', async () => {
    const typed = ['/x/{{ page.fileSlug }}/', '/:yeer/', '/{colour}/', '/:year/', '/{slug/'];
    const site = await siteOf('', Object.fromEntries(typed.map((permalink, index) => [`${index}.md`, { permalink }])));
    expect(site.errors.map(({ line, message }) => `${line} ${message}`)).toEqual([
      '2 The permalink /x/{{ page.fileSlug }}/ has template code, which is not run here',
      '2 The permalink /:yeer/ has :yeer, which is no placeholder',
      '2 The permalink /{colour}/ needs {colour}, and this page has no colour',
      '2 The permalink /{year}/ needs {year}, and this page has no date',
      '2 The permalink /{slug/ has a brace with no partner',
    ]);
  });
});

describe('a routePattern', () => {
  test('takes dates from folders, does without categories, and may end in .html', async () => {
    const site = await siteOf(
      'collections: { blog: { routePattern: "/{categories*}/{year}/{month}/{day}/{folder}/{slug}.html" } }',
      {
        'blog/2024-01-02-a/index.md': { title: 'A', categories: ['x', 'y'] },
        'blog/2024/01/03/b.md': '# B',
        'blog/old/2024-1-4-c.md': '# C',
        'blog/2024-01-05-d/e.md': '# E',
      },
    );
    await expectAnswers(site, {
      '/x/y/2024/01/02/a.html': 'A',
      '/2024/01/03/b.html': 'B',
      '/2024/01/03/b': '301 /2024/01/03/b.html',
      '/2024/01/04/old/c.html': 'C',
      '/2024/01/05/d/e.html': 'E',
    });
  });
});

test('recent_pages and a feed take a collection’s folder, or a folder’s URL', async () => {
  const site = await siteOf(
    `collections: { posts: { path: _posts, routePattern: "/articles/{year}/{slug}/" } }
feeds: [{ path: /index.xml, folder: _posts }]
urls: { lowercase: true }`,
    { 'index.md': '', '_posts/2024-01-02-a.md': '# A', 'News/2024-01-02-b.md': '# B' },
    {
      'templates/__file.liquid': ['_posts', 'articles', 'News', '/news/']
        .map((folder) => each(`'${folder}' | recent_pages`))
        .join(''),
    },
  );
  await expectAnswers(site, { '/': 'AABB' });
  expect((await site.get('/index.xml')).text).toContain('/articles/2024/a/');
});

describe('an old address', () => {
  test('of any shape leads to its page', async () => {
    const aliases = ['/a.html', '/b.php', '/c d', 404, 'bare', '../up', './here', 'https://old.example/e/', '/f#top'];
    const site = await siteOf('', { 'x/y/page.md': { aliases } });
    const urls = ['/a.html', '/b.php', '/c%20d/', '/404', '/bare/', '/x/y/bare', '/x/up/', '/x/y/here/', '/e', '/f/'];
    await expectAnswers(site, Object.fromEntries(urls.map((url) => [url, '301 /x/y/page/'])));
  });

  test('that is only a name never fails a build, and gives way to a page', async () => {
    const aliases = ['What? A/B…', 'b', 'a\\b', '..', '../../x', '//', '#1', '_admin', '100%', 'C:/x', '?'];
    const site = await siteOf('', { 'a.md': { aliases }, 'b.md': { title: 'B', aliases } });
    expect([...site.errors, ...site.warnings]).toEqual([]);
    await expectAnswers(site, { '/b/': 'B' });
  });

  test('that a page or a file has gives way to it, with a warning', async () => {
    const pages = { 'a.md': '# A', 'b.md': { title: 'B', permalink: '/da/b/' }, 'c.txt': 'c' };
    const site = await siteOf('locales: { supported: [en, da] }', {
      ...pages,
      'd.md': { aliases: ['/a/', '/da/b/', '/c.txt'] },
    });
    expect([site.errors, site.warnings.map(({ code }) => code)]).toEqual([[], Array(3).fill('ALIAS_UNUSED')]);
    await expectAnswers(site, { '/a/': 'A', '/da/b/': 'B', '/c.txt': 'file' });
  });

  test('with a query is told from the others at its path', async () => {
    const site = await siteOf('redirects: [{ from: "/?p=7", to: /a/ }]', {
      'index.md': '# Home',
      'a.md': { aliases: ['/index.php?p=1', '/index.php?x=a b&id=2'] },
      'b.md': { aliases: ['https://old.example/index.php?p=12', '/?p=8'] },
    });
    expect(site.warnings).toMatchObject([{ code: 'ALIAS_UNUSED', file: 'content/b.md' }]);
    await expectAnswers(site, {
      '/index.php?p=1': '301 /a/',
      '/index.php?id=2&x=a+b': '301 /a/',
      '/index.php?from=feed&p=12': '301 /b/',
      '/index.php?p=2': 404,
      '/index.php': 404,
      '/?p=7': '301 /a/',
      '/?p=70': 'Home',
    });
  });

  test('in redirect_to sends a page’s visitors on, and only a post stays listed', async () => {
    const site = await siteOf(
      '',
      {
        'moved.md': { redirect_to: '/new place/#top' },
        'post.md': { date: '2024-01-01', redirect_to: ['https://example.org/post'] },
      },
      { 'templates/__folder.liquid': each('page.children') },
    );
    await expectAnswers(site, {
      '/moved': '301 /new%20place/#top',
      '/post/': '301 https://example.org/post',
      '/': 'Post',
    });
    expect((await site.get('/sitemap.xml')).text).not.toMatch(/moved|post/);
  });

  test('in the config may have a star or a brace, a page number, or a feed', async () => {
    const site = await siteOf(
      `redirects:
  - { from: '/a\\*b/\\{c\\}', to: /1/ }
  - { from: '/d\\*/*', to: /2/$1/ }
  - { from: /e%20f/, to: /3/ }
  - { from: '/**/page{number}', to: /$1/page/$2/ }
  - { from: /index.xml, to: /feed.xml }
  - { from: /g/*, to: /first/ }
  - { from: /g/h, to: /second/ }`,
      { 'pages.md': '# Pages' },
    );
    await expectAnswers(site, {
      '/a*b/{c}/': '301 /1/',
      '/axb/c': 404,
      '/d*/x': '301 /2/x/',
      '/dd/x': 404,
      '/e f': '301 /3/',
      '/page2/': '301 /page/2/',
      '/blog/page12': '301 /blog/page/12/',
      '/pages/': 'Pages',
      '/index.xml': '301 /feed.xml',
      '/g/h': '301 /first/',
    });
  });
});
