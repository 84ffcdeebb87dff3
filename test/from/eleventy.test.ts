import { describe, expect, test } from 'vitest';
import { migratedSite } from '../support/migrated.ts';

const page = (fields, body = 'Text') => `---\n${fields}\n---\n${body}\n`;

describe('a blog', async () => {
  const { get, report, config, codes } = await migratedSite({
    'eleventy.config.js': `
export default function (config) {
  config.addPassthroughCopy({ static: '/' }).addPassthroughCopy('src/files/*.txt');
  config.ignores.add('src/ignored.md');
  config.addPlugin(feedPlugin, { type: 'atom', outputPath: '/feed/feed.xml' });
  return { pathPrefix: '/tea/', dir: { input: 'src' } };
}`,
    '.eleventyignore': 'src/private',
    'netlify.toml': '[[redirects]]\nfrom = "/tea/me/"\nto = "/tea/about/"',
    'static/logo.txt': 'Logo',
    'src/_data/metadata.js': 'export default { title: "Tea", url: "https://example.com" };',
    'src/_data/team.json': '{ "name": "A & B", "roles": { "ada": "lead", "bo": "" } }',
    'src/_includes/note.liquid': '<b>{{ text }}</b>',
    'templates/x.txt': '',
    'edgefold/templates/_components/note.liquid': '<aside>{{ args.first }}: {{ content }}</aside>',
    'src/index.md': page(
      'title: Home\neleventyNavigation: { key: Home, order: 1 }',
      `{{ title }} {{ metadata.title }} {{ team.name }} {{ '/a/' | url }} {% render "note", text: "Hi" %}{# secret #}

{% image "./src/img/cat.svg", "A cat" %}

{% note "Tip" %}*Steep*{% endnote %}

{% for post in collections.posts %}x{% endfor %}`,
    ),
    'src/team.njk': page(
      'title: Team\nlist: [a, b]',
      `{% set who = { name: team.name + "!" } %}{{ who.name }} {{ who.name | safe }} {{ list | join("-") }}
{% for key, role in team.roles %}{{ loop.index }}{{ key }}:{{ role or "none" }}{{ "," if not loop.last }}{% endfor %}
{% if "c" in list %}c{% elif list | length > 1 %}many{% endif %}
{% macro a() %}{% include "gone" %}{% endmacro %}{{ list.pop() }}`,
    ),
    'src/about.md': '---js\nconst title = "Us";\nconst eleventyNavigation = { key: "About", order: 2 };\n---\nWe',
    'src/literal.md': page('templateEngineOverride: md', '{{ title }}'),
    'src/posts/posts.json':
      '{ "tags": "posts", "layout": "post.njk", "permalink": "/{{ page.date | date: \'%Y\' }}/{{ page.fileSlug }}/" }',
    'src/posts/2020-01-02-hello.md': page('title: Hello\ntags: [Grüner Tee]'),
    'src/posts/b.md': page('title: Café & Co\ndate: 2020-02-02\npermalink: "/x/{{ title | slugify }}/index.html"'),
    'src/posts/c.md': page('date: Last Modified\npermalink: "/{{ title | own }}/"'),
    'src/posts/draft.md': '---js\n{ draft: true, date: "2020-01-01" }\n---\nSecret',
    'src/trip/trip.md': page('title: Trip'),
    'src/none.md': page('permalink: false'),
    'src/ignored.md': page('title: Ignored'),
    'src/private/a.md': page('title: Private'),
    'src/archive.njk': page('title: Archive', '{% for post in collections.posts %}{{ post.url }}{% endfor %}'),
    'src/tags.njk': page('pagination: { data: collections, alias: tag }\npermalink: /tag/{{ tag | slugify }}/', ''),
    'src/search.11ty.js': 'export default () => "x";',
    'src/files/a.txt': 'A',
    'src/files/b.csv': 'B',
    'src/img/cat.svg': '<svg/>',
    'src/img/unused.svg': '<svg/>',
  });

  test('builds, and names what is code', () => {
    expect(report.errors).toEqual([]);
    expect(report.warnings.filter(({ code }) => /OLD_URL|LINK|INCLUDE/.test(code))).toEqual([]);
    expect(codes).toEqual(
      expect.arrayContaining(['PAGE_IS_CODE', 'FRONT_MATTER_IS_CODE', 'LIQUID_NOT_KNOWN', 'LIQUID_NOT_RUN']),
    );
    expect(config.site).toMatchObject({ title: 'Tea', url: 'https://example.com/tea' });
    expect(config.menus.main.map(({ url }) => url)).toEqual(['/', '/about/']);
  });

  test.each([
    ['/2020/hello/', '/2020/hello/'],
    ['/x/cafe-and-co/', '/x/cafe-and-co/'],
    ['/posts/c/', '/posts/c/'],
    ['/trip/', '/trip/'],
    ['/me/', '/about/'],
    ['/archive/', '/posts/'],
    ['/tag/gruener-tee/', '/tags/grüner-tee/'],
    ['/feed/feed.xml', '/feed/feed.xml'],
    ['/logo.txt', '/logo.txt'],
    ['/files/a.txt', '/files/a.txt'],
  ])('%s ends at %s', async (old, path) => {
    expect(await get(old)).toMatchObject({ status: 200, path });
  });

  test('hides what Eleventy hid, and serves no source', async () => {
    const paths = `/2020/draft/ /none/ /ignored/ /private/a/ /files/b.csv /img/unused.svg /posts/posts.json /tags.njk
      /search.11ty.js /team.njk`;
    for (const path of paths.split(/\s+/)) expect([path, (await get(path)).status]).toEqual([path, 404]);
  });

  test('runs Liquid', async () => {
    const { article } = await get('/');
    expect(article).toContain('<p>Home Tea A &amp; B /tea/a/ <b>Hi</b></p>');
    expect(article).toMatch(/<img[^>]* src="\/tea\/img\/cat.svg/);
    expect(article).toContain('<aside>Tip: <em>Steep</em></aside>');
    expect((await get('/literal/')).article).toContain('{{ title }}');
    expect((await get('/about/')).article).toMatch(/Us<\/h1>\s*<p>We/);
  });

  test('runs Nunjucks', async () => {
    expect((await get('/team/')).article).toMatch(/A &amp; B! A & B! a-b\n1ada:lead,2bo:none\nmany\s*</);
  });
});

test('a tree of eleventyNavigation gives the reading order, with no config', async () => {
  const { readingOrder } = await migratedSite({
    'package.json': '{ "devDependencies": { "@11ty/eleventy": "3" } }',
    'a.md': page('eleventyNavigation: { key: A, order: 2 }'),
    'b.md': page('eleventyNavigation: { key: B, order: 1 }'),
    'c.md': page('eleventyNavigation: { key: C, parent: B }'),
  });
  expect(await readingOrder('/b/')).toEqual(['/b/', '/c/', '/a/']);
});

describe.each(['src/', ''])('a blog whose input folder is "%s"', async (input) => {
  const feed = (name) =>
    page(`permalink: ${name}.xml`, `<feed>{% for post in collections.${name} %}{% endfor %}</feed>`);
  const paged = 'pagination: { data: collections.posts, size: 2 }';
  const files = {
    '_data/metadata.json': '{ "title": "Tea", "url": "https://example.com" }',
    '_includes/parts/list.liquid': '<b>Listed</b>',
    'x.liquid': page('title: X', "{% render '_includes/parts/list.liquid' %}"),
    'cv.md': page('title: Career\ndate: 2024-01-01'),
    'posts/posts.json': '{ "tags": "posts" }',
    ...Object.fromEntries([1, 2, 3, 4, 5].map((n) => [`posts/${n}.md`, page(`title: Post ${n}\ndate: 2020-01-0${n}`)])),
    'feed.liquid': feed('posts'),
    'picks.liquid': feed('picks'),
    'articles.liquid': page(paged),
    'log.liquid': page(`${paged}\npermalink: "log/p{{ pagination.pageNumber | plus: 1 }}/"`),
  };
  const { get, report } = await migratedSite({
    'eleventy.config.js': `export default () => ({ dir: { input: '${input || '.'}' } });`,
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [input + name, text])),
  });

  test('limits a feed to its collection, or says that it cannot', async () => {
    const { text } = await get('/posts.xml');
    expect(text).toContain('<title>Tea</title>');
    expect(text).toContain('Post 5');
    expect(text).not.toContain('Career');
    expect(report.warnings.filter(({ message }) => /of the feed/.test(message))).toMatchObject([
      { file: `${input}picks.liquid` },
    ]);
  });

  test('redirects the later pages of a list', async () => {
    for (const old of ['/articles/1/', '/articles/2/', '/log/p3/']) expect((await get(old)).path).toBe('/posts/');
    for (const old of ['/articles/3/', '/log/p4/']) expect((await get(old)).status).toBe(404);
  });

  test('finds an include from the input folder', async () => {
    expect((await get('/x/')).article).toContain('<b>Listed</b>');
  });
});
