import { describe, expect, test } from 'vitest';
import { siteFolder } from '../support/files.ts';
import { builtSite, migratedSite } from '../support/migrated.ts';

const page = (fields, body = 'Text') => `---\n${fields}\n---\n${body}\n`;
const LOOP = '<ul>{% for post in site.posts %}<li>{{ post.title }}</li>{% endfor %}</ul>';

describe('a blog', async () => {
  const { get, report, config, codes } = await migratedSite({
    '_config.yml': `
title: Tea
url: https://example.com
baseurl: /tea
timezone: Europe/Oslo
version: 3
token: secret
paginate: 1
plugins: [jekyll-feed, jekyll-archives, jekyll-avatar]
jekyll-archives: { enabled: [tags, year] }
header_pages: [about.md]
include: [_pages]
exclude: [notes, "*.sh"]
collections: { docs: { output: true }, team: {} }
defaults:
  - { scope: { path: private }, values: { published: false } }
  - { scope: { path: "", type: posts }, values: { layout: post } }
`,
    Gemfile: 'gem "jekyll"',
    _redirects: '/tea/moved /tea/about/ 301',
    'README.md': 'About the repository',
    'index.html': page('title: Home', `<p>Welcome</p>${LOOP}`),
    'blog/index.html': page('title: Blog', `<p>All posts</p>${LOOP}`),
    'archive.html': page('title: Archive', LOOP),
    'about.md': page(
      'title: About\nredirect_from: /me/',
      `[a]({{ site.baseurl }}{% link _docs/a.md %}) [b]({% post_url 2020-01-03-oslo %}) [c]({% link blog/index.html %})

{% include note.html text="Hi" %} {% include_relative _part.md %} {{ site.data.people.ada.name }}

{% youtube abc width=3 %}`,
    ),
    '404.html': page('permalink: /404.html', 'Lost'),
    'plain.md': 'No front matter',
    '_part.md': 'Version {{ site.version }}',
    '_includes/note.html': '<b>{{ include.text }}</b>',
    '_data/people/ada.yaml': 'name: Ada',
    'templates/x.txt': 'A download',
    'edgefold/templates/_components/youtube.liquid': 'video {{ args.first }} {{ width }}',
    '_posts/2020-01-02-Hello.md': page('title: Hello\ntags: green tea'),
    '_posts/2019-01-01-first.md': page('categories: jekyll update'),
    '_posts/2020-01-04-news.md': page('title: News\ncategories: [Big News]'),
    'travel/_posts/2020-01-03-oslo.md': page('title: Oslo\ncategory: cities'),
    '_posts/2999-01-01-later.md': page('title: Later'),
    '_posts/2020-01-05-hidden.md': page('published: false'),
    '_posts/undated.md': page('title: Undated'),
    '_drafts/draft.md': page('title: Draft'),
    '_docs/a.md': page('title: A'),
    '_docs/guide/a.md': page('title: Inner', '[next](../b/)'),
    '_docs/guide/b.md': page('permalink: /:collection/x-:name/'),
    '_docs/b.md': page('title: B'),
    '_docs/cat.txt': 'Cat',
    '_team/bo.md': page('title: Bo'),
    '_pages/contact.md': page('permalink: /contact/'),
    'private/plan.md': page('title: Plan'),
    'notes/a.txt': 'Private',
    'run.sh': 'echo',
    'css/main.scss': page('', 'a { b: c }'),
    'rss.xml': page('', '<rss version="2.0"></rss>'),
  });

  test('builds, and keeps every old URL', () => {
    expect(report.errors).toEqual([]);
    expect(report.warnings.filter(({ code }) => /OLD_URL|LINK/.test(code))).toEqual([]);
    expect(codes).toEqual(expect.arrayContaining(['PLUGIN_NOT_RUN', 'PAGE_IS_CODE', 'LIQUID_NOT_KNOWN']));
    expect(config.site).toEqual({ title: 'Tea', url: 'https://example.com/tea', timeZone: 'Europe/Oslo', version: 3 });
    expect(config.menus.main).toMatchObject([{ title: 'About' }]);
  });

  test.each([
    ['/2020/01/02/Hello.html', '/2020/01/02/Hello.html'],
    ['/travel/cities/2020/01/03/oslo.html', '/travel/cities/2020/01/03/oslo.html'],
    ['/big news/2020/01/04/news.html', '/big-news/2020/01/04/news.html'],
    ['/jekyll/update/2019/01/01/first.html', '/jekyll/update/2019/01/01/first.html'],
    ['/about.html', '/about/'],
    ['/me/', '/about/'],
    ['/moved', '/about/'],
    ['/plain.md', '/plain/'],
    ['/docs/a.html', '/docs/a/'],
    ['/docs/x-b/', '/docs/x-b/'],
    ['/contact/', '/contact/'],
    ['/page2/', '/page/2/'],
    ['/blog/page/3/', '/blog/page/3/'],
    ['/archive.html', '/blog/'],
    ['/2020/', '/blog/'],
    ['/tag/green/', '/tag/green/'],
    ['/feed.xml', '/feed.xml'],
    ['/rss.xml', '/rss.xml'],
    ['/templates/x.txt', '/templates/x.txt'],
  ])('%s ends at %s', async (old, path) => {
    expect(await get(old)).toMatchObject({ status: 200, path });
  });

  test('hides what Jekyll hid, and serves no source', async () => {
    const paths = `/2999/01/01/later.html /2020/01/05/hidden.html /posts/undated/ /drafts/draft/ /team/bo/ /private/plan/
      /notes/a.txt /run.sh /css/main.scss /README/ /_config.yml /_includes/note.html`;
    for (const path of paths.split(/\s+/)) expect([path, (await get(path)).status]).toEqual([path, 404]);
    expect((await get('/nothing/')).text).toContain('Lost');
    expect((await get('/feed.xml')).text).not.toMatch(/Later|Undated/);
  });

  test('lists the posts below the text of the home page and of the blog', async () => {
    expect((await get('/')).text).toMatch(/Welcome.*>News</s);
    expect((await get('/blog/')).text).toMatch(/All posts.*>News</s);
  });

  test('runs links, includes, data and a plugin’s tag', async () => {
    const { article } = await get('/about/');
    expect(article.match(/(?<=href=")[^"]*/g)).toEqual([
      '/tea/docs/a/',
      '/tea/travel/cities/2020/01/03/oslo.html',
      '/tea/blog/',
    ]);
    expect(article).toMatch(/<b>Hi<\/b>\sVersion 3\sAda.*video abc 3/s);
    expect((await get('/docs/guide/a/')).article).toContain('href="/tea/docs/x-b/"');
  });
});

test('Just the Docs gives the reading order, and an include cannot reach a secret', async () => {
  const { readingOrder, get, codes } = await migratedSite({
    '_config.yml': 'permalink: pretty',
    'index.md': page('title: Home\nnav_order: 1', '{% include_relative .env %}{% include ../_drafts/a.md %}'),
    '.env': 'SECRET',
    '_drafts/a.md': 'SECRET',
    'a.md': page('title: Last'),
    'b.md': page('title: Guide\nnav_order: 2'),
    'c.md': page('title: Two\nparent: Guide\nnav_order: 10'),
    'd.md': page('title: One\nparent: Guide\nnav_order: 9'),
    'e.md': page('title: Apart\nnav_exclude: true'),
  });
  expect(await readingOrder('/')).toEqual(['/', '/b/', '/d/', '/c/', '/a/']);
  expect((await get('/')).text).not.toContain('SECRET');
  expect(codes).toContain('INCLUDE_REFUSED');
});

test('other folders, a tree of links in data, and names of months', async () => {
  const names = ['e', 'd', 'c', 'b', 'a'];
  const { readingOrder, get, report } = await migratedSite({
    '_config.yml':
      'source: src\ncollections_dir: all\ndata_dir: _facts\nincludes_dir: _parts\nfuture: true\npermalink: /:short_month/:title/',
    'src/_facts/nav.yml': JSON.stringify([{ title: 'All', pages: names.map((name) => ({ link: `/${name}/` })) }]),
    'src/_parts/a.html': '{{ site.data.nav[0].title }}',
    'src/all/news/_posts/2999-03-01-x.md': page('title: X', '{% include a.html %}'),
    ...Object.fromEntries(names.map((name) => [`src/${name}.md`, page(`title: ${name}`)])),
  });
  expect([report.errors, report.oldUrls.lost]).toEqual([[], 0]);
  expect(await readingOrder('/e/')).toEqual(names.map((name) => `/${name}/`));
  expect(await get('/Mar/x/')).toMatchObject({ path: '/03/x/', article: expect.stringContaining('<p>All</p>') });
  expect((await get('/categories/news/')).status).toBe(200);
});

test('an odd config, and two pages with one URL, still give a site that builds', async () => {
  const { report, get } = await migratedSite({
    '_config.yml':
      'collections: [a b]\ndefaults: 3\nexclude: ""\npermalink: [1]\ntimezone: Nowhere\nurl: 7\npaginate: x\nlang: "?"',
    'a.md': page('title: One'),
    'a/index.md': page('title: Two'),
  });
  expect(report.errors).toEqual([]);
  expect((await get('/a/')).status).toBe(200);
});

test('a page in Liquid is rendered by its copy in templates, at its mounted path', async () => {
  const copy = (word) => `---\ntitle: Copy\n---\n{% for post in site.posts %}${word} {{ post.title }}{% endfor %}`;
  const { get } = await builtSite(
    siteFolder({
      'edgefold.yaml': `dirs: { content: . }
mounts: { pages/archives.md: _posts/index.md }
markdown: { dialects: [jekyll] }
collections: { posts: { path: _posts } }`,
      '_posts/2020-01-02-a.md': '---\ntitle: Tea\n---\nText',
      'pages/wiki.md': '---\ntitle: Wiki\n---\n',
      'pages/archives.md': '---\ntitle: Archives\npermalink: /archives/\n---\n',
      'templates/pages/wiki.html': copy('Wiki'),
      'templates/_posts/index.html': copy('Archived'),
    }),
  );
  expect((await get('/pages/wiki/')).text).toContain('Wiki Tea');
  expect((await get('/archives/')).text).toContain('Archived Tea');
});
