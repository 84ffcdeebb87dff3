import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Builder } from '../build-manifest/build/builder.ts';
import { check } from '../build-manifest/inspect/check.ts';
import { answer } from '../core/serve/answer/answer.ts';
import { offlineSite } from '../core/serve/site/offline-site.ts';
import { apiOf } from './support/editable-site.ts';
import { page, siteFolder, writeFiles } from './support/files.ts';
import { sharedPlatform } from './support/platform.ts';

const live = sharedPlatform();

const DOC = readFileSync(new URL('../docs/jekyll-layouts.md', import.meta.url), 'utf8');
const [MOVE, CONFIG, LIST, LEFT, REDIRECT, BASE, ELEVENTY] = [...DOC.matchAll(/^```\w+\n(.*?)^```/gms)].map(
  (each) => each[1],
);

const POSTS = {
  '_posts/2024-01-01-a.md': page(
    { layout: 'post', title: 'A', tags: ['tea'], category: 'news' },
    'First *a*.\n\nMore.',
  ),
  '_posts/2024-02-01-b.md': page({ layout: 'post', title: 'B', tags: ['tea', 'Cake'], toc: 'mine' }),
  '_posts/2024-03-01-c.md': page(
    { layout: 'post', title: 'C', excerpt_separator: '<!--more-->' },
    'a\n\nb\n\n<!--more-->\n\nc',
  ),
  '_posts/2024-04-01-d.md': page({ layout: 'post', title: 'Draft', tags: ['tea'], draft: true }),
};
const inContent = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [`content/${name}`, text]));
const places = (problems) => problems.map(({ code, file, line }) => `${code} ${file}:${line}`).sort();

async function built(files, dir = siteFolder(files)) {
  const builder = new Builder(dir);
  const { release, renderer, result } = await builder.build();
  const get = async (path) => {
    const { body, failure } = await answer(
      { path },
      offlineSite({ release, renderer, nodes: builder.nodes, now: Date.UTC(2030, 5) }),
    );
    expect(failure).toBeUndefined();
    return body.location ?? body.text.replaceAll('\n', '');
  };
  return { get, errors: result.errors, warnings: result.warnings };
}

test('layouts are chained by front matter and include files with parameters, with no config', async () => {
  const { get, errors, warnings } = await built({
    'content/index.md': page({ layout: 'post', kind: 'top', label: '<i>' }, 'Words.'),
    'templates/_includes/top.html': '[{{ include.label }}]',
    'templates/_includes/post.html': '{{ 7 | divided_by: 2 }}',
    'templates/_includes/top.svg': '<svg/>',
    'templates/_layouts/default.html': `---\nwide: no\nside: left\n---\n<!doctype html>{% include top.html label="<b>\\"Hi\\"</b>" %}
{% include {{ page.kind }}.html label=page.label %}{% include_cached top.svg %}{% include post.html %}
{{ layout.wide }} {{ layout.side }} {{ 'about/' | relative_url }}{{ content }}`,
    'templates/_layouts/post.html': '---\nlayout: default\nwide: yes\n---\n<article>{{ content }}</article>',
  });
  expect([errors, warnings]).toEqual([[], []]);
  expect(await get('/')).toBe(
    '<!doctype html>[<b>"Hi"</b>][&lt;i&gt;]<svg/>3yes left /about/<article><p>Words.</p></article>',
  );
});

test('a layout reads Jekyll’s variables, on a site under a path', async () => {
  const titles = (list) => `{{ ${list} | map: 'title' | join: '' }}`;
  const expected = {
    [titles('site.posts')]: 'CBA',
    [titles('site.related_posts')]: 'CA',
    [titles('site.pages')]: 'AboutDeep',
    "{{ site.pages | map: 'path' | join }}": 'about.md x/deep.md index.md',
    [titles('site.docs')]: 'ZY',
    [titles('site.tags.tea')]: 'BA',
    '{% for tag in site.tags %}{{ tag[0] }}{{ tag[1].size }}{% endfor %}{{ site.tags.size }}': 'Cake1tea22',
    '{% for each in site.collections %}{{ each.label }}{{ each.docs.size }}{% endfor %}': 'docs2posts3',
    '{{ site.data.menu[0] }} {{ site.title }} {{ site.time | date: "%Y" }} {{ jekyll.environment }}':
      'One T 2030 production',
    '{{ page.previous.title }}{{ page.next.title }}{{ page.next.next.title }}{{ site.docs[0].next.title }}': 'ACY',
    '{{ page.previous.excerpt }}{{ page.previous.categories[0] }}': '<p>First <em>a</em>.</p>news',
    '{{ page.toc }} {{ page.id }} {{ page.path }} {{ page.slug }}': 'mine /2024/02/01/b _posts/2024-02-01-b.md b',
    '{{ site.url }}{{ site.baseurl }}{{ page.url }}': 'https://example.com/sub/2024/02/01/b/',
    '{{ page.url | relative_url }} {{ "a.css" | absolute_url }}': '/sub/2024/02/01/b/ https://example.com/sub/a.css',
    '{% link _docs/a.md %} {{ site.baseurl }}{% post_url 2024-01-01-a %} {% link a.css %}':
      '/sub/docs/a/ /sub/2024/01/01/a/ /sub/a.css',
    '{% feed_meta %}':
      '<link rel="alternate" type="application/rss+xml" title="T" href="https://example.com/sub/feed.xml">',
    '{{ page.next.excerpt }}': '<p>a</p><p>b</p>',
    '{% unless paginator %}no list{% endunless %}': 'no list',
  };
  const { get } = await built({
    'edgefold.yaml': `site: { title: T, url: "https://example.com/sub" }
collections: { docs: { path: _docs }, posts: { path: _posts, routePattern: "/{year}/{month}/{day}/{slug}/" } }`,
    ...inContent({
      ...POSTS,
      'index.md': '',
      'about.md': page({ title: 'About' }),
      'x/deep.md': page({ title: 'Deep' }),
      '_docs/a.md': page({ title: 'Z' }),
      '_docs/b.md': page({ title: 'Y' }),
      '_data/menu.yml': '- One',
    }),
    'templates/_layouts/post.html': `<html>|${Object.keys(expected).join('|')}`,
  });
  expect((await get('/2024/02/01/b/')).split('|').slice(1)).toEqual(Object.values(expected));
});

test('a template with no sign of Jekyll keeps Edgefold’s meanings, and may include one of Jekyll’s', async () => {
  const { get } = await built({
    'edgefold.yaml': CONFIG,
    ...inContent(POSTS),
    'templates/_layouts/post.html': "<html>{{ page.next.title }} {% include 'half' %} {% include 'count' %}",
    'templates/_includes/half.html': '{{ 7 | divided_by: 2 }}',
    'templates/_includes/count.html': '{{ site.posts.size }}',
  });
  expect(await get('/2024/02/01/b/')).toBe('<html>A 3.5 3');
});

describe('the recipes of the manual', () => {
  const LAYOUTS = {
    '_layouts/default.html': '<html>{% include head.html %}{{ content }}',
    '_layouts/post.html': '---\nlayout: default\n---\n{{ page.title }}',
    '_layouts/page.html': '---\nlayout: default\n---\n<main>{{ content }}</main>',
    '_includes/search-form.html': '{{ include.other }}',
    '_includes/head.html': '<link href="{{ site.baseurl }}/main.css">',
  };
  const HEAD = '<html><link href="/main.css">';

  test('move the folders, a page that is written in Liquid, and Sass', async () => {
    const dir = siteFolder({
      ...LAYOUTS,
      ...POSTS,
      'edgefold.yaml': CONFIG + REDIRECT,
      'main.scss': '',
      'loose.md': 'Loose',
    });
    execSync(MOVE, { cwd: dir });
    writeFiles(dir, { 'templates/index.html': LIST, 'index.html': LEFT });
    writeFiles(dir, { 'templates/old.html': LIST, 'old.html': page({ layout: 'page', template: 'old' }) });
    const { get, warnings } = await built({}, dir);
    expect(await get('/')).toBe(
      `${HEAD}<a href="/2024/03/01/c/">C</a><a href="/2024/02/01/b/">B</a><a href="/page/2/">Older</a>`,
    );
    expect(await get('/page/2/')).toBe(`${HEAD}<a href="/2024/01/01/a/">A</a>`);
    expect(await get('/page2/')).toBe('/page/2/');
    expect([await get('/loose/'), await get('/old/')]).toEqual([`${HEAD}<p>Loose</p>`, HEAD]);
    expect(await get('/search/')).toContain('<form');
    expect(places(warnings)).toEqual(['SASS_NOT_COMPILED templates/_includes/head.html:1']);

    writeFiles(dir, { 'main.css': '', 'templates/base.html': BASE });
    const after = await built({}, dir);
    expect(await after.get('/tags/tea/')).toMatch(/^<html><link href="\/main.css"><main>.*\/2024\/01\/01\/a\//);
    expect(await check({ dir })).toMatchObject({ errors: [], warnings: [] });
  });

  test('run a layout of Eleventy’s', async () => {
    const { get } = await built({
      ...inContent({
        'a.md': page({ layout: 'layouts/post.liquid', title: 'A', tags: 'tea', date: '2024-01-01' }, 'Words'),
        'b.md': page({ title: 'B', tags: 'tea', date: '2024-02-01' }),
        '_data/site.json': '{ "name": "Notes" }',
        '_data/people.json': '["Ann"]',
      }),
      'templates/_includes/layouts/post.liquid': ELEVENTY,
      'templates/_includes/layouts/base.liquid':
        '---\ntone: warm\n---\n<html>{{ site.name }} {{ page.fileSlug }} {% include all %}{{ content }}{% render end.liquid, n: 1 %}',
      'templates/_includes/end.liquid': '{{ n }}',
      'templates/_includes/all.liquid': '{{ collections.all.size }}',
      'templates/_includes/byline.liquid': '{{ people[0] }} {{ tone }}',
    });
    expect(await get('/a/')).toBe(
      '<html>Notes a 2<h1>A</h1>Ann warm<p>Words</p><a href="/a/">A</a><a href="/b/">B</a>1',
    );
  });
});

test('the build names a missing layout, a circle of layouts, escaped HTML and a script that cannot be included', async () => {
  const { errors, warnings } = await built({
    'edgefold.yaml': 'site: { footer: "<b>Us</b>" }',
    'templates/_layouts/a.html': '---\nlayout: b\n---',
    'templates/_layouts/b.html': '---\nlayout: a\n---',
    'templates/_layouts/c.html': '---\nlayout: gone\n---\n{{ site.footer }}{{ site.footer | raw }}',
    'templates/_includes/app.js': 'const a = "{%";',
    'content/index.md': '',
  });
  expect(places(errors)).toEqual(['LAYOUT_CYCLE templates/_layouts/a.html:1']);
  expect(places(warnings)).toEqual([
    'SETTING_ESCAPED templates/_layouts/c.html:4',
    'TEMPLATE_MISSING templates/_layouts/c.html:1',
    'TEMPLATE_SYNTAX templates/_includes/app.js:1',
  ]);
});

test('check finds what would fail for a visitor where no crawled page goes', async () => {
  const failing = "{% assign name = 'gone' %}{% render name %}";
  const unused = [
    "{% if a %}{% render 'gone' %}{% endif %}",
    "{{ a | where_exp: 'b', 'b | nope' }}",
    "{{ a | local_date: 'tiny' }}",
    "{{ a | date: '%F', 'Mars/Olympus' }}",
    "{% form 'gone' %}",
    '{% render card %}',
    "{{ a | where_exp: 'b', 'b > 1' | local_date: 'short' | date: '%F', 'UTC' }}{% assign part = 'card' %}{% render part %}",
  ];
  const dir = siteFolder({
    'content/index.md': '',
    'content/a.md': '',
    'templates/base.liquid': '{{ content }}',
    'templates/_partials/card.liquid': '',
    'templates/_partials/part.liquid': '',
    'templates/_partials/unused.liquid': unused.join('\n'),
    'templates/__error.liquid': failing,
    'templates/__search.liquid': `{% for result in search.results %}\n${failing}{% endfor %}`,
  });
  const { errors, warnings } = await check({ dir });
  expect(places(errors)).toEqual([
    'PARTIAL_MISSING templates/__error.liquid:1',
    'PARTIAL_MISSING templates/__search.liquid:2',
    'PARTIAL_MISSING templates/_partials/unused.liquid:1',
    ...[2, 3, 4, 5, 6].map((line) => `TEMPLATE_WILL_FAIL templates/_partials/unused.liquid:${line}`),
  ]);
  expect(warnings).toEqual([]);
});

test('the Worker translates a layout that is saved live, and purges the pages inside it', async () => {
  await live.serve({
    'edgefold.yaml': CONFIG,
    ...inContent(POSTS),
    'templates/_layouts/post.html': '---\nlayout: outer\n---\n{{ page.next.title }}',
    'templates/_layouts/outer.html': '<html>{{ content }}',
  });
  expect(await live.text('/2024/03/01/c/')).toBe('<html>');
  await live.edit({ 'content/_posts/2024-05-01-e.md': page({ title: 'E' }) });
  expect(await live.text('/2024/03/01/c/')).toBe('<html>E');
  await apiOf(live).save('PUT', 'files/templates/_layouts/post.html', '---\nlayout: outer\n---\n{{ site.posts.size }}');
  expect(await live.text('/2024/03/01/c/')).toBe('<html>4');
});
