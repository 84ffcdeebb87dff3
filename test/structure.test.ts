import { describe, test } from 'vitest';
import { bareSite, each, everywhere, expectAnswers } from './support/bare-site.ts';
import { page } from './support/files.ts';
import { sharedPlatform } from './support/platform.ts';

const site = sharedPlatform();
const answers = (expected) => expectAnswers(site, expected);
const serve = (content, template, config = {}) =>
  site.serve(bareSite(content, { 'edgefold.yaml': JSON.stringify(config), ...everywhere(template) }));
const MANUAL = {
  'index.md': '# Home',
  'docs/index.md': '# Docs',
  'docs/a.md': page({ order: 1 }),
  'docs/b.md': page({ order: 2 }),
  'docs/c.md': page({ order: 3 }),
  'docs/more/d.md': '',
  'docs/plan.pdf': '12345',
  'images/logo.png': '',
};

describe('navigation', () => {
  test('goes by order or weight, then newest, then title', async () => {
    const files = {
      'a.md': page({ title: 'Part 10' }),
      'b.md': page({ title: 'part 9' }),
      'c.md': page({ title: 'Émile' }),
      'old.md': page({ date: '1960-01-01' }),
      'new.md': page({ date: '2024-01-01' }),
      'ten.md': page({ order: 10 }),
      'two.md': page({ weight: '2.5' }),
      'zero.md': page({ order: 0 }),
      'minus.md': page({ order: -1 }),
    };
    await serve(files, each('navigation'));
    await answers({ '/': 'Minus,Zero,Two,Ten,New,Old,Émile,part 9,Part 10' });
  });

  test('orders long titles that differ only at the end', async () => {
    const title = (part) => page({ title: `Building a site that renders at the edge, part ${part}` });
    await serve({ 'a.md': title(10), 'b.md': title(9) }, each('navigation', '{{ p.url }}'));
    await answers({ '/': '/b/,/a/' });
  });

  test('is a tree that marks the way to the page, and leaves out folders of embedded files', async () => {
    const item = '{{ p.title }}{% if p.isCurrent %}!{% elsif p.isActive %}*{% endif %}';
    await serve(MANUAL, `${each('navigation', item)} ${each('navigation[0].children', item)}`);
    await answers({ '/docs/more/d/': 'Docs* A,B,C,More*', '/docs/b/': 'Docs* A,B!,C,More' });
  });
});

describe('a menu', () => {
  test('joins pages and config by order', async () => {
    const files = {
      'a.md': page({ menu: 'main', order: 3 }),
      'b.md': page({ menu: { main: { title: 'Bee', order: 1 } } }),
      'c.md': page({ menu: ['main', 'foot'] }),
    };
    const menus = { main: [{ title: 'Code', url: 'https://example.com/', order: 2 }] };
    await serve(files, `${each('menus.main')} ${each('menus.foot')} [${each('menus.none')}]`, { menus });
    await answers({ '/': 'Bee,Code,A,C C []' });
  });

  test('marks an item of the config however its URL is spelled', async () => {
    const main = ['/', '/blå', '/blå/a/'].map((url) => ({ title: 'x', url }));
    await serve({ 'blå/a.md': '' }, each('menus.main', '{{ p.isCurrent }}/{{ p.isActive }}'), { menus: { main } });
    await answers({
      '/': 'true/true,false/false,false/false',
      '/bl%C3%A5/': 'false/false,true/true,false/false',
      '/bl%C3%A5/a/': 'false/false,false/true,true/true',
    });
  });

  test("has the config's items in the reader's locale", async () => {
    const main = [
      { title: 'About', url: '/about/' },
      { title: 'Hjem', url: '/da/', locale: 'da' },
    ];
    const config = { menus: { main }, locales: { supported: ['en', 'da'] } };
    const files = { 'about.md': '', 'about.da.md': page({ slug: 'om' }) };
    await serve(files, each('menus.main', '{{ p.url }} {{ p.isActive }}'), config);
    await answers({ '/about/': '/about/ true', '/da/om/': '/da/om/ true,/da/ false' });
  });
});

describe('a page', () => {
  test('has breadcrumbs from the home page, through folders with and without an index', async () => {
    await serve({ ...MANUAL, 't.md': page({ tags: 'Go' }) }, each('page.breadcrumbs', '{{ p.title }} {{ p.url }}'));
    await answers({ '/': 'Home /', '/docs/more/d/': 'Home /,Docs /docs/,More /docs/more/,D /docs/more/d/' });
    await answers({ '/tags/go/': 'Home /,Tags /tags/,Go /tags/go/' });
  });

  test('has a parent, children, siblings and the files beside it', async () => {
    const lists = ['children', 'siblings', 'files'].map((name) => each(`page.${name}`));
    await serve(MANUAL, ['{{ page.parent.title }}', ...lists].join('|'));
    await answers({ '/': '|Docs||', '/docs/': 'Home|A,B,C,More||Plan', '/docs/b/': 'Docs||A,C,More|Plan' });
  });

  test('has a previous and a next page within its section', async () => {
    const files = { ...MANUAL, 'docs/c.md': page({ order: 3, prev: false, next: { text: 'Other' } }) };
    await serve(
      files,
      '{% if page.prev %}{{ page.prev.title }}<{% endif %}|{% if page.next %}>{{ page.next.title }}{% endif %}',
    );
    await answers({ '/docs/a/': '|>B', '/docs/b/': 'A<|>C', '/docs/c/': '|', '/docs/more/d/': '|' });
  });

  test('has related pages, where rarer terms count more and ties go to the newest', async () => {
    const tagged = (tags, date) => page({ tags, date });
    const files = {
      'a.md': tagged('common, rare', '2021-01-01'),
      'old.md': tagged('common', '2020-01-01'),
      'new.md': tagged('common', '2024-01-01'),
      'rare.md': tagged('rare', '2019-01-01'),
      'both.md': tagged('rare, common', '2018-01-01'),
      'none.md': tagged('other', '2025-01-01'),
    };
    await serve(files, `[${each('page.related')}]`);
    await answers({ '/a/': '[Both,Rare,New,Old]', '/none/': '[]' });
  });

  test('has a table of contents without its title', async () => {
    const body = '# T\n\n## One\n\n### Sub {#own}\n\n## One';
    await serve(
      { 'a.md': body, 'off.md': page({ toc: false }, body) },
      `[${each('page.toc', '{{ p.url }}{% for c in p.children %}({{ c.title }} {{ c.url }}){% endfor %}')}]`,
    );
    await answers({ '/a/': '[#one(Sub #own),#one-1]', '/off/': '[]' });
  });

  test('has an excerpt, a word count and a reading time, in CJK too', async () => {
    const files = {
      'a.md': `First *one*.\n\n${'word '.repeat(598)}`,
      'b.md': 'One.\n\nTwo.\n\n<!--more-->\n\nThree.',
      'c.md': page({ excerpt: 'Given' }, '語'.repeat(1200)),
    };
    await serve(files, '{{ page.excerpt }} {{ page.wordCount }} {{ page.readingTime }}');
    await answers({ '/a/': 'First one. 600 3', '/b/': 'One. Two. 3 1', '/c/': 'Given 1200 3' });
  });
});

describe('a query', () => {
  const FILES = {
    ...MANUAL,
    'blog/a.md': page({ date: '2020-01-01', tags: 'Two words', categories: 'news' }),
    'blog/2024/b.md': page({ date: '2024-01-01', tags: 'two words' }),
    'blog/undated.md': '',
    'blog/my-index.md': page({ slug: 'moved' }),
    'c.md': page({ date: '2022-01-01' }),
    'raw.html': page({}),
  };
  const at = (path) => `{% assign p = '${path}' | page_at %}[{{ p.title }}]`;

  test.each([
    [each("'blog' | recent_pages"), 'B,A'],
    [each("'/' | recent_pages: 2"), 'B,C'],
    [each("'/blog/' | recent_pages: limit: 1"), 'B'],
    [each("'../x' | recent_pages"), ''],
    [each("'TWO words' | tagged"), 'B,A'],
    [each("'news' | tagged: taxonomy: 'categories'"), 'A'],
    [each('taxonomies.tags', '{{ p.name }} {{ p.count }}'), 'two words 2'],
    [
      `{% assign f = 'docs' | folder_contents %}${each('f.pages')} ${each('f.folders')} ${each('f.files', '{{ p.name }} {{ p.size }} {{ p.type }}')}`,
      'A,B,C More plan.pdf 5 application/pdf',
    ],
    [['/', '/docs/a/', 'docs/a.md', 'docs/index.md', 'index.md'].map(at).join(''), '[Home][A][A][Docs][Home]'],
    [['/blog/moved/', 'blog/my-index.md', 'raw.html', '/nothing/'].map(at).join(''), '[My index][My index][Raw][]'],
  ])('%s gives %s', async (template, expected) => {
    await serve(FILES, template);
    await answers({ '/': expected });
  });

  test("answers in the reader's locale, and takes a folder's own URL", async () => {
    const files = { ...FILES, 'da/blog/a.md': page({ title: 'Dansk', date: '2020-01-01' }) };
    const template = `${each('page.url | recent_pages')} ${at('blog/a.md')}${at('blog/my-index.md')}`;
    await serve(files, template, { locales: { supported: ['en', 'da'] } });
    await answers({ '/da/blog/': 'Dansk [Dansk][My index]' });
  });
});
