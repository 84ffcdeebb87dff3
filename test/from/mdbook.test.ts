import { describe, expect, test } from 'vitest';
import { migratedSite } from '../support/migrated.ts';

const fence = (...lines) => ['```rust', ...lines, '```', ''].join('\n');
const blocksOf = ({ article }) => [...article.matchAll(/<pre.*?<\/pre>/gs)].map(([pre]) => pre.replace(/<[^>]*>/g, ''));

describe('a book', async () => {
  const site = await migratedSite({
    'book.toml': `[book]
title = "Knots"
language = "da"
[output.html]
cname = "knots.test"
site-url = "/book/"
mathjax-support = true
git-repository-url = "https://git.test/knots"
edit-url-template = "https://git.test/knots/edit/{path}"
additional-css = ["own.css"]
[output.html.code.hidelines]
python = "~"
[output.html.redirect]
"/old/hitch.html" = "../ties/hitch.html"
"/intro.html#a" = "last.html"
[preprocessor.quiz]
`,
    'src/SUMMARY.md': `# Summary

[Start](intro.md)

# Part one

- [Ties](./ties/README.md)
  - [\`Hitch\` <T>](ties/hitch.md)
  - [Some day]()
<!-- - [Secret](secret.md) -->
- [Draft]()
  - [Code](<my code.md>)

---

[Last](_last.md)
`,
    'src/intro.md':
      '{{#title All about knots}}\n# Intro\n\n[a](ties/README.md) [b](ties/hitch.html#x) [c](ties/index.html)',
    'src/ties/README.md': '# Ties\n\n> {{#include ../parts/outer.md}}\n\n\\\\( x^2 \\\\)',
    'src/ties/hitch.md': '# Hitch\n\n## X\n\n```python\n~hidden\nshown\n```',
    'src/parts/outer.md': 'outer\n\n{{#include deep/inner.md}}',
    'src/parts/deep/inner.md': '*inner*',
    'src/my code.md': [
      fence('{{#include ../code/a.rs:1}}', '{{#rustdoc_include ../code/a.rs:body}}', '{{#include ../code/a.rs:7:}}'),
      fence('{{#include ../code/b.rs::2}}'),
      fence('{{#include ../code/b.rs:2:99}}'),
      '{{#playground ../code/b.rs editable}}',
    ].join('\n'),
    'src/_last.md': '# Last',
    'src/secret.md': 'secret',
    'src/404.md': '# Lost the thread',
    'src/knot.svg': '<svg/>',
    'code/a.rs': 'open\n// ANCHOR: body\n    b\n    // ANCHOR: inner\n    c\n// ANCHOR_END: body\nclose\n',
    'code/b.rs': 'one\ntwo\nthree\n',
  });

  test('keeps its URLs, and reads in the order of its summary', async () => {
    expect(site.report.oldUrls.lost).toBe(0);
    expect(await site.readingOrder('/intro.html')).toEqual([
      '/intro.html',
      '/ties/',
      '/ties/hitch.html',
      '/my code.html',
      '/_last.html',
    ]);
    expect((await site.get('/')).path).toBe('/intro.html');
    expect((await site.get('/old/hitch.html')).path).toBe('/ties/hitch.html');
    expect((await site.get('/intro.html')).article).toMatch(
      /"\/book\/ties\/".*"\/book\/ties\/hitch.html#x".*"\/book\/ties\/"/,
    );
    expect(site.config.nav[1].children[0].children).toEqual([{ title: 'Hitch <T>', page: 'ties/hitch.md' }]);
  });

  test('serves its chapters, its files and its 404 page, and nothing else', async () => {
    expect((await site.get('/knot.svg')).status).toBe(200);
    for (const path of ['/secret.html', '/SUMMARY.html', '/parts/outer.html', '/book.toml', '/code/a.rs'])
      expect(await site.get(path)).toMatchObject({ status: 404, text: expect.stringContaining('Lost the thread') });
  });

  test('includes lines, anchors and files that include others', async () => {
    expect(blocksOf(await site.get('/my code.html'))).toEqual([
      'open\n    b\n    c\nclose\n',
      'one\ntwo\n',
      'two\nthree\n',
      'one\ntwo\nthree\n',
    ]);
    expect((await site.get('/ties/')).article).toMatch(
      /<blockquote>\n<p>outer<\/p>\n<p><em>inner<\/em><\/p>\n<\/blockquote>.*<math/s,
    );
  });

  test('carries its settings over, and names those that need a hand', async () => {
    expect(site.config.site).toMatchObject({ title: 'Knots', url: 'https://knots.test/book' });
    expect(site.config.locales.default).toBe('da');
    expect((await site.get('/intro.html')).text).toMatch(
      /<title>All about knots.*git.test\/knots\/edit\/src\/intro.md/s,
    );
    expect(blocksOf(await site.get('/ties/hitch.html'))).toEqual(['shown\n']);
    expect(site.codes.toSorted()).toEqual(['PLUGIN_NOT_RUN', 'SETTING_DROPPED', 'THEME_NOT_USED']);
  });
});

test('a book that includes files around it is migrated from the folder above', async () => {
  const files = {
    'guide/book.toml': '',
    'guide/src/SUMMARY.md': '- [A](README.md)',
    'guide/src/README.md': '{{#include ../../README.md}}',
    'README.md': 'From above',
  };
  expect((await migratedSite(files, { folder: 'guide' })).codes).toContain('SITE_TOO_NARROW');
  expect((await (await migratedSite(files, { from: 'mdbook' })).get('/')).article).toContain('From above');
});

test('a broken config, a missing chapter and includes that fail are named, and the book still builds', async () => {
  const site = await migratedSite({
    'book.toml': '[book',
    'src/SUMMARY.md': '- [A](a.md)\n- [B](b.md)',
    'src/a.md': '{{#include none.md}} {{#include x.txt:none}} {{#include x.txt}}',
    'src/x.txt': '{{#include x.txt}}{{#include x.txt}}{{#include x.txt}}',
  });
  expect(site.result.errors).toEqual([]);
  expect(site.codes.toSorted()).toEqual([
    'INCLUDE_MISSING',
    'INCLUDE_PART_MISSING',
    'INCLUDE_REFUSED',
    'SETTING_DROPPED',
  ]);
});

test('dots in either side of a redirect are resolved', async () => {
  const site = await migratedSite({
    'book.toml': `[output.html.redirect]
"./old.html" = "./b.html"
"x/../y/./older.html" = "/./b.html"`,
    'src/SUMMARY.md': '- [A](a.md)\n- [B](b.md)',
    'src/a.md': '# A',
    'src/b.md': '# B',
  });
  for (const path of ['/old.html', '/y/older.html']) expect((await site.get(path)).path).toBe('/b.html');
});
