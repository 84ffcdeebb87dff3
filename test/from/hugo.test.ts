import { mkdirSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { builtSite, migratedSite } from '../support/migrated.ts';

const page = (fields, body = 'Text.') => `---\n${fields}\n---\n${body}\n`;
const statuses = (site, paths) => Promise.all(paths.map(async (path) => (await site.get(path)).status));

describe('a blog with a manual', () => {
  let site: Awaited<ReturnType<typeof migratedSite>>;
  beforeAll(async () => {
    site = await migratedSite({
      'config/_default/hugo.toml': `BaseURL = "http://localhost:1313/"
title = "Tea"
timeZone = "Asia/Tokyo"
theme = "leaf"
paginate = 1
ignoreFiles = ['\\.skip\\.md$']
[permalinks]
posts = "/:year/:month/:slug/"
[permalinks.section]
posts = "/journal/"
[uglyURLs]
old = true
[frontmatter]
date = [":filename", ":default"]
[taxonomies]
tag = "tags"
topic = "topics"
[markup.goldmark.extensions.passthrough]
enable = true`,
      'config/_default/params.yaml': 'mail: tea@tea.example\napiKey: secret\nlogo: logo.svg',
      'config/_default/menus.toml': '[[main]]\nname = "Manual"\npageRef = "/docs"\nweight = 1',
      'config/production/hugo.toml': 'baseURL = "https://tea.example/shop/"',
      'content/_index.md': page('title: Home', 'Write to {{< param mail >}}. $x^2$'),
      'content/posts/_index.md': page('title: Journal\nslug: unused\nweight: 0'),
      'content/posts/a.md': page(
        "title: What's New?\ndate: 2024-01-31T23:00:00-08:00\nTopics: [Green (tea)]\nsummary: Short.",
      ),
      'content/posts/2024-03-04-named.md': page('title: Other\ntags: [go]\naliases: [/was/]'),
      'content/posts/trip/index.md': page('title: Trip\nslug: away\ndate: 2023-05-06', '![](map.svg)'),
      'content/posts/trip/map.svg': '<svg/>',
      'content/posts/trip/part.md': page('title: Part'),
      'content/posts/future.md': page('title: Future\ndate: 2999-01-01'),
      'content/posts/plan/index.md': page('title: Plan\ndraft: true'),
      'content/posts/plan/plan.txt': 'Secret.',
      'content/posts/note.skip.md': page('title: Skipped'),
      'content/parts/index.md': page('headless: true'),
      'content/inner/_index.md': page('cascade: { build: { render: never } }'),
      'content/inner/a.md': page('title: Inner'),
      'content/old/page.md': page('title: Old'),
      'content/moved.md': page('title: Moved\nurl: /Else/where.html\nmenus: main\nlinkTitle: Away'),
      'content/twin.md': page('title: Twin\nurl: /Else/where.html'),
      'content/search.md': page('layout: search', ''),
      'content/text.adoc': '= Text',
      'content/docs/_index.md': page('title: Manual\ncascade: { description: Handed down }'),
      'content/docs/First Steps.md': page(
        'title: First\nweight: 1',
        '[1]({{< ref "TRIP" >}}) [2]({{< relref "posts/a.md#x" >}}) [3](../brew/) [4]({{< ref "/docs/first steps" >}})',
      ),
      'content/docs/brew.md': page(
        'title: Brew\nweight: 2',
        '{{< tabs items="Hot,Cold" >}}\n{{< tab >}}A{{< /tab >}}\n{{< tab >}}B{{< /tab >}}\n{{< /tabs >}}\n\n{{< tea-note green by="Ada" >}}\n*Sip.*\n{{< /tea-note >}}',
      ),
      'data/shop.yaml': 'hours: 9 to 5',
      'layouts/index.html': '{{ .Title }}',
      'static/logo.svg': '<svg/>',
      'public/stale.html': 'Built before.',
    });
  });

  test('has its settings, from every layer of the config', () => {
    expect(site.result.errors).toEqual([]);
    expect(site.config.site).toMatchObject({ title: 'Tea', url: 'https://tea.example/shop', timeZone: 'Asia/Tokyo' });
    expect(site.config.theme.logo.light).toBe('/logo.svg');
    expect(site.report.config).not.toContain('secret');
    expect(site.report.oldUrls.lost).toBe(0);
    expect(site.codes).toEqual(expect.arrayContaining(['THEME_NOT_USED', 'FORMAT_NOT_READ', 'PAGE_KEPT_OUT']));
  });

  test.each([
    '/2024/01/whats-new/',
    '/2024/03/named/',
    '/2023/05/away/',
    '/journal/',
    '/journal/page/2/',
    '/old/page.html',
    '/Else/where.html',
    '/docs/first-steps/',
    '/index.xml',
    '/journal/index.xml',
    '/logo.svg',
    '/search/',
  ])('answers at %s itself', async (path) => {
    expect(await site.get(path)).toMatchObject({ status: 200, path });
  });

  test.each([
    ['/was/', '/2024/03/named/'],
    ['/topics/green-tea/', '/topics/green-(tea)/'],
    ['/tags/go/index.xml', '/index.xml'],
    ['/2023/05/away/map.svg', '/posts/trip/map.svg'],
    ['/page/2/', '/'],
  ])('leads %s to %s', async (from, path) => {
    expect(await site.get(from)).toMatchObject({ status: 200, path });
  });

  test('hides what Hugo hid', async () => {
    const hidden = ['/2999/01/future/', '/posts/plan/plan.txt', '/parts/', '/inner/a/', '/text.adoc', '/stale.html'];
    expect(await statuses(site, hidden)).toEqual(hidden.map(() => 404));
    expect((await site.get('/sitemap.xml')).text).not.toMatch(/part|skipped|plan|future/i);
    expect(site.result.warnings.filter(({ file }) => file === 'content/parts/index.md')).toEqual([]);
  });

  test('an empty search page gives way to the built-in one', () => {
    expect(site.config.exclude).toContain('/content/search.md');
  });

  test('finds the pages that refs and relative links name', async () => {
    const { article } = await site.get('/docs/first-steps/');
    expect([...article.matchAll(/href="\/shop([^"]*)">\d</g)].map(([, path]) => path)).toEqual([
      '/2023/05/away/',
      '/2024/01/whats-new/#x',
      '/docs/brew/',
      '/docs/first-steps/',
    ]);
  });

  test('keeps the order, the menu, the cascade, summaries, parameters and math', async () => {
    expect(await site.readingOrder('/docs/first-steps/')).toEqual(['/docs/first-steps/', '/docs/brew/']);
    const home = (await site.get('/')).text;
    expect(home).toMatch(/>Manual<.*>Away<.*tea@tea.example.*<math/s);
    expect((await site.get('/docs/brew/')).text).toMatch(/content="Handed down".*label">Hot<.*label">Cold</s);
    expect((await site.get('/journal/page/2/')).text).toContain('Short.');
  });

  test('a component takes over a shortcode, and a later post follows the same pattern', async () => {
    expect(site.report.warnings.filter(({ code }) => code === 'COMPONENT_MISSING')).toHaveLength(1);
    mkdirSync(`${site.dir}/templates/_components`, { recursive: true });
    writeFileSync(
      `${site.dir}/templates/_components/tea-note.liquid`,
      '<aside class="{{ args[0] }}">{{ content }} {{ by }}, {{ data.shop.hours }}</aside>',
    );
    writeFileSync(`${site.dir}/content/posts/b.md`, page('title: Later On\ndate: 2025-06-07'));
    const later = await builtSite(site.dir);
    expect((await later.get('/docs/brew/')).article).toMatch(/<aside class="green">\s*<p><em>Sip.*Ada, 9 to 5/s);
    expect((await later.get('/2025/06/later-on/')).status).toBe(200);
  });
});

test('the files of a bundle wait for its date, and a cascade is warned of only where it hides nothing', async () => {
  const hiding = page('cascade: { build: { render: never } }');
  const site = await migratedSite({
    'hugo.yaml': 'title: Tea',
    'content/soon/index.md': page('date: 2999-01-01', '![](map.svg) [Plan](plan.txt)'),
    'content/soon/map.svg': '<svg/>',
    'content/soon/plan.txt': 'Secret.',
    'content/inner/_index.md': hiding,
    'content/inner/a.md': page('title: Inner'),
  });
  const paths = ['/soon/', '/soon/map.svg', '/soon/plan.txt', '/inner/a/'];
  expect(await statuses(site, paths)).toEqual([404, 404, 404, 404]);

  mkdirSync(`${site.dir}/content/added`);
  writeFileSync(`${site.dir}/content/added/_index.md`, hiding);
  vi.setSystemTime('2999-01-02');
  onTestFinished(() => void vi.useRealTimers());
  const later = await builtSite(site.dir);
  expect(await statuses(later, paths)).toEqual([200, 200, 200, 404]);
  const warned = later.result.warnings.filter(({ code }) => code === 'MAYBE_PRIVATE');
  expect(warned.map(({ file }) => file)).toEqual(['content/added/_index.md']);
});

test('languages may have folders, and a disabled one is not served', async () => {
  const site = await migratedSite({
    'hugo.yaml': `defaultContentLanguageInSubdir: true
disableLanguages: [fr]
languages: { en: { contentDir: content/english }, id: { contentDir: content/indo }, fr: { contentDir: content/fr } }`,
    'content/english/a.md': page('title: A', '[1]({{< ref path="a" lang="id" >}})'),
    'content/indo/a.md': page('title: A\nurl: satu'),
    'content/indo/user-id.md': page('title: ID'),
    'content/fr/a.md': page('title: A'),
  });
  expect((await site.get('/en/a/')).article).toContain('href="/id/satu/"');
  expect(await site.get('/id/user-id/')).toMatchObject({ status: 200, path: '/id/user-id/' });
  expect(await statuses(site, ['/', '/fr/a/', '/en/fr/a/'])).toEqual([200, 404, 404]);
});

test('languages may have suffixes, folders may be mounted, and drafts may be built', async () => {
  const site = await migratedSite({
    'hugo.json': JSON.stringify({
      buildDrafts: true,
      buildFuture: true,
      disablePathToLower: true,
      languages: { en: {}, de: {}, fr: { disabled: true } },
      module: {
        mounts: [
          { source: 'pages', target: 'content' },
          { source: 'manual', target: 'content/docs', excludeFiles: 'inner/**' },
          { source: 'files', target: 'static/get' },
        ],
      },
    }),
    'pages/A.md': page('draft: true\ndate: 2999-01-01'),
    'pages/A.de.md': page('publishDate: 2999-01-01'),
    'pages/A.fr.md': page('title: A'),
    'manual/b.md': page('title: B'),
    'manual/inner/c.txt': 'C',
    'files/a.zip': 'zip',
  });
  const paths = ['/A/', '/de/A/', '/docs/b/', '/get/a.zip', '/A.fr/', '/docs/inner/c.txt'];
  expect(await statuses(site, paths)).toEqual([200, 200, 200, 200, 404, 404]);
  expect(site.codes).toContain('DRAFTS_PUBLISHED');
});

test.each([
  '',
  'languages: [1]\npermalinks: 3\nmenus: { main: x }\ntaxonomies: []\nmodule: { mounts: [1, {}] }\ncascade: 1\nbaseURL: 5',
  'ignoreFiles: ["("]\nlanguages: { a_b: }\npaginate: -1\ntimeZone: Nowhere\ndefaultContentLanguage: "?"',
])('an odd config still gives a site: %j', async (config) => {
  const site = await migratedSite({ 'hugo.yaml': config, 'content/a.md': page('title: A') });
  expect(await statuses(site, ['/', '/a/'])).toEqual([200, 200]);
});

test.each([
  [true, '🎉'],
  [false, ':tada:'],
])('with enableEmoji = %s, a short code in prose is %s', async (isOn, shown) => {
  const { get } = await migratedSite({
    'hugo.toml': `baseURL = "https://tea.example/"\nenableEmoji = ${isOn}`,
    'content/a.md': page('title: A', 'Done :tada: `:tada:`'),
  });
  expect((await get('/a/')).article).toContain(`Done ${shown} <code>:tada:</code>`);
});
