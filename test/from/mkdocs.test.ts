import { describe, expect, it } from 'vitest';
import { migratedSite } from '../support/migrated.ts';

const pages = (...names) =>
  Object.fromEntries(names.map((name) => [`docs/${name}`, `# Page ${name.replaceAll('_', '')}\n`]));
const statuses = (site, ...paths) => Promise.all(paths.map(async (path) => (await site.get(path)).status));

describe('a site for MkDocs', () => {
  it('keeps its settings, order and redirects, and hides what it hid', async () => {
    const site = await migratedSite({
      'base.yml': 'site_name: Base\ntheme: { name: material, language: da, palette: { primary: teal } }',
      'mkdocs.yml': `INHERIT: base.yml
site_name: !ENV [NAME, Manual]
site_url: https://example.com/manual/
repo_url: https://github.com/example/manual
edit_uri: edit/main/docs/
theme: { logo: logo.svg, custom_dir: docs/overrides }
hooks: [docs/hook.py]
exclude_docs: |
  *.txt
  !keep.txt
draft_docs: drafts/
markdown_extensions:
  - pymdownx.emoji: { emoji_index: !!python/name:material.extensions.emoji.twemoji '' }
plugins:
  - redirects: { redirect_maps: { old.md: 'guide/b.md#top' } }
nav:
  - index.md
  - Guide: [guide/README.md, Second: guide/b.md, guide/a.md, gone.md]
  - _more/c.md
  - Source: https://example.com/code`,
      ...pages('index.md', 'guide/README.md', 'guide/a.md', 'drafts/d.md', '_more/c.md', 'templates/t.md'),
      'docs/guide/b.md': '---\nhide: [navigation]\ntemplate: wide.html\n---\n## Part\n\n![](../_static/a.svg)',
      ...Object.fromEntries(
        ['logo.svg', '_static/a.svg', 'a.txt', 'keep.txt', 'hook.py', 'overrides/main.html'].map((name) => [
          `docs/${name}`,
          '<svg/>',
        ]),
      ),
    });
    expect(site.codes.sort()).toEqual(['PLUGIN_NOT_RUN', 'SETTING_DROPPED', 'THEME_NOT_USED']);
    expect(site.config).toMatchObject({
      site: { title: 'Manual', url: 'https://example.com/manual' },
      locales: { default: 'da' },
      theme: { logo: { light: '/logo.svg' }, editUrl: 'https://github.com/example/manual/edit/main/' },
    });
    expect(await site.readingOrder('/')).toEqual(['/', '/guide/', '/guide/b/', '/guide/a/', '/_more/c/']);
    const moved = await site.get('/old/');
    expect(moved.article).toMatch(/<h1[^>]*>Second</);
    expect(moved.text).not.toContain('class="sidebar');
    expect(await statuses(site, '/keep.txt', '/_static/a.svg', '/_more/c/')).toEqual([200, 200, 200]);
    const hidden = ['/drafts/d/', '/templates/t/', '/a.txt', '/hook.py', '/overrides/main.html'];
    expect(await statuses(site, ...hidden)).toEqual(hidden.map(() => 404));
  });

  it('is in the order of its files when it has no nav, and keeps addresses that end in .html', async () => {
    const site = await migratedSite({
      'mkdocs.yml': 'use_directory_urls: no\nplugins: 3\ntheme: readthedocs\nnav:',
      ...pages('z.md', 'a/b.md', 'a/index.md', 'README.md', 'index.md'),
    });
    expect(await site.readingOrder('/')).toEqual(['/', '/z.html', '/a/', '/a/b.html']);
    expect(await statuses(site, '/index.html', '/a/index.html')).toEqual([200, 200]);
    expect((await site.get('/README.html')).article).toContain('Page index.md');
  });

  it('takes escaped brackets for math only as a block', async () => {
    const cited = String.raw`\[[1](https://a.example/x_y#L1)\]`;
    const site = await migratedSite({
      'mkdocs.yml': 'markdown_extensions: [pymdownx.arithmatex]',
      'docs/index.md': `# A\n\nCisco ${cited}\n\nJuniper\n${cited}\n\n\\[x^2\\]\n\n\\[\ny_1\n\\]\n\nSo \\(z^2\\).`,
    });
    const { article } = await site.get('/');
    expect(article.match(/\[<a href="https:\/\/a\.example\/x_y#L1"[^>]*>1<\/a>\]/g)).toHaveLength(2);
    expect(article.match(/<math/g)).toHaveLength(3);
  });

  it('includes files in every form', async () => {
    const site = await migratedSite({
      'mkdocs.yml': `exclude_docs: parts/
markdown_extensions:
  pymdownx.snippets: { base_path: [docs/.snippets, !relative $config_dir], auto_append: [words.md, links.txt] }`,
      'docs/.snippets/words.md': '*[CLI]: Command line\n',
      'docs/.snippets/links.txt': '*[The]: An article\n',
      'docs/.snippets/key.json': 'secret',
      'docs/.snippets/secrets.txt': 'secret',
      'docs/parts/outer.md': 'Outer\n--8<-- "docs/parts/inner.md"\n',
      'docs/parts/inner.md': 'inner\n--8<-- "docs/parts/outer.md"\n',
      'app.txt': 'one\n# --8<-- [start:mid]\ntwo\n# --8<-- [end:mid]\nthree\nfour\n',
      'docs/index.md': `# The CLI
!!! note
    --8<-- "docs/parts/outer.md"

~~~
--8<-- "app.txt:mid"
-8<-
app.txt::1
; app.txt
app.txt:5:99
app.txt:-1
-8<-
;--8<-- "app.txt"
--8<-- "key.json"
--8<-- "secrets.txt"
~~~

{!docs/parts/plain.md!}

{% include-markdown "./parts/plain.md" start="<!--a-->" %}

{* app.txt ln[5:6] hl[6] *}
`,
      'docs/parts/plain.md': 'Before <!--a-->after',
    });
    const { article } = await site.get('/');
    expect([...new Set(site.codes)]).toEqual(['INCLUDE_REFUSED']);
    expect(article).not.toContain('secret');
    expect(article).toContain('<abbr title="An article">The</abbr>');
    expect(article).toContain('<abbr title="Command line">CLI</abbr>');
    expect(article).toContain('<p>Outer\ninner</p>\n</div>');
    expect(article).toMatch(/two\none\nthree\nfour\nfour\n--8&lt;-- (&quot;|")app.txt(&quot;|")\n<\/code>/);
    expect(article).toContain('<p>Before <!--a-->after</p>\n<p>after</p>');
    expect(article).toMatch(/three.*<mark[^>]*>four/s);
    expect(await statuses(site, '/parts/outer/')).toEqual([404]);
  });

  it('keeps the addresses of its blog', async () => {
    const site = await migratedSite({
      'mkdocs.yml': 'plugins: [meta, rss, blog: { draft_if_future_date: true }]',
      ...pages('index.md', 'blog/index.md'),
      'docs/blog/posts/a.md':
        '---\ndate: { created: 2024-03-05, updated: 2024-04-01 }\ncategories: [Big News]\n---\n# Version 2.0 is out',
      'docs/blog/posts/b.md': '---\ndate: 2024-03-06\nslug: second\n---\n# B',
      'docs/blog/posts/c.md': '---\ndate: 2999-01-01\n---\n# C',
      'docs/blog/posts/later/.meta.yml': 'draft: true',
      'docs/blog/posts/later/d.md': '---\ndate: 2024-03-07\n---\n# D',
    });
    const posts = ['/blog/2024/03/06/second/', '/blog/2024/03/05/version-20-is-out/'];
    expect((await site.get('/blog/')).text.match(/\/blog\/\d[^"]*/g)).toEqual(posts);
    expect(await statuses(site, '/blog/category/big-news/', '/blog/archive/2024/', '/feed_rss_created.xml')).toEqual([
      200, 200, 200,
    ]);
    expect(await statuses(site, '/blog/2999/01/01/c/', '/blog/2024/03/07/d/')).toEqual([404, 404]);
    expect(site.report.oldUrls.lost).toBe(0);
  });

  it.each([
    ['suffix', ['index.md', 'a.en.md', 'a.da.md', 'a.de.md']],
    ['folder', ['en/index.md', 'en/a.md', 'da/a.md', 'de/a.md']],
  ])('keeps its languages, which it marks by %s', async (structure, names) => {
    const site = await migratedSite({
      'mkdocs.yml': `nav: [index.md, About: a.md]
plugins:
  - i18n:
      docs_structure: ${structure}
      languages: [{ locale: en, default: true }, { locale: da, nav_translations: { About: Om os } }, { locale: de, build: false }]`,
      ...pages(...names),
    });
    const { text, article } = await site.get('/da/a/');
    expect(article).toContain(names[2]);
    expect(text).toContain('>Om os<');
    expect(await site.readingOrder('/')).toEqual(['/', '/a/']);
    expect(await statuses(site, '/da/', '/de/a/', '/a.de/')).toEqual([200, 404, 404]);
  });

  it.each([
    [
      'awesome-pages',
      { 'docs/.pages': 'nav: [index.md, g, ...]', 'docs/g/.pages': 'order: desc', 'docs/h/.pages': 'hide: true' },
    ],
    [
      'awesome-nav',
      {
        'docs/.nav.yml': 'nav: [index.md, g, "*"]',
        'docs/g/.nav.yml': 'nav: [b.md, "*.md"]',
        'docs/h/.nav.yml': 'hide: true',
      },
    ],
    [
      'literate-nav',
      {
        'docs/SUMMARY.md': '* [Home](index.md)\n* [G](g/)\n* More\n    * *.md',
        'docs/g/SUMMARY.md': '- [B](b.md)\n- [A](a.md)',
      },
    ],
  ])('has the order that %s gave it', async (plugin, files) => {
    const site = await migratedSite({
      'mkdocs.yml': `plugins: [${plugin}]`,
      ...pages('index.md', 'a.md', 'g/a.md', 'g/b.md', 'h/a.md'),
      ...files,
    });
    expect(await site.readingOrder('/')).toEqual(['/', '/g/b/', '/g/a/', '/a/']);
  });
});
