import { describe, test } from 'vitest';
import { bareSite, each, everywhere, expectAnswers } from './support/bare-site.ts';
import { page } from './support/files.ts';
import { sharedPlatform } from './support/platform.ts';

const site = sharedPlatform();
const answers = (expected) => expectAnswers(site, expected);
const PAGED = `${each('paginator.pages')} {{ paginator.page }}/{{ paginator.totalPages }} <{{ paginator.prev }}|{{ paginator.next }}>`;
const serve = (content, config = {}, template = PAGED) =>
  site.serve(
    bareSite(content, {
      'edgefold.yaml': JSON.stringify({ pagination: { size: 2 }, ...config }),
      ...everywhere(template),
      'templates/__taxonomy.liquid': each('terms', '{{ p.name }} {{ p.url }} {{ p.count }}'),
    }),
  );
const posts = (count, folder = 'blog', fields = {}) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => [
      `${folder}/${index + 1}.md`,
      page({ date: `${2001 + index}-01-01`, ...fields }),
    ]),
  );

describe('a section', () => {
  test.each([{}, { 'blog/index.md': '' }, { 'blog.md': '' }])('with the index %j is paginated', async (index) => {
    await serve({ ...posts(5), ...index });
    await answers({
      '/blog/': '5,4 1/3 <|/blog/page/2/>',
      '/blog/page/2/': '3,2 2/3 </blog/|/blog/page/3/>',
      '/blog/page/3/': '1 3/3 </blog/page/2/|>',
      '/blog/page/1/': '301 /blog/',
      '/blog/page/2': '301 /blog/page/2/',
      '/blog/page/02/': '301 /blog/page/2/',
    });
    await answers(
      Object.fromEntries(['4', '0', '-1', 'x', '9'.repeat(30), '2/page/2'].map((n) => [`/blog/page/${n}/`, 404])),
    );
  });

  test('gains and loses its last page with its posts', async () => {
    await serve(posts(2));
    await answers({ '/blog/page/2/': 404 });
    await site.edit({ 'content/blog/3.md': '' });
    await answers({ '/blog/page/2/': '3 2/2 </blog/|>' });
    await site.edit({ 'content/blog/1.md': null });
    await answers({ '/blog/page/2/': 404 });
  });

  test('has no later pages if its template shows no paginator', async () => {
    await serve(posts(5), {}, '{{ page.title }}');
    await answers({ '/blog/': 'Blog', '/blog/page/2/': 404 });
  });

  test('links to the first, the last and the near pages', async () => {
    await serve(posts(20), {}, each('paginator.links', '{% if p.afterGap %}…{% endif %}{{ p.page }}'));
    await answers({ '/blog/page/5/': '1,…3,4,5,6,7,…10', '/blog/': '1,2,3,…10' });
  });

  test('lists all its dated pages when it is sorted into years, or asks to', async () => {
    await serve({ ...posts(1, 'blog/2001'), 'index.md': page({ paginate: 'recent' }), 'about.md': '' });
    await answers({ '/blog/': '1 1/1 <|>', '/': '1 1/1 <|>' });
  });

  test.each([
    ['prefix-other', '/da/blog/'],
    ['none', '/blog-da/'],
  ])('is paginated in its own locale under %s', async (strategy, url) => {
    await serve({ ...posts(1), ...posts(3, 'da/blog') }, { locales: { supported: ['en', 'da'], strategy } });
    await answers({ [`${url}page/2/`]: `1 2/2 <${url}|>`, '/blog/page/2/': 404 });
  });

  test('of files alone is paginated by name', async () => {
    const files = Object.fromEntries(Array.from({ length: 14 }, (_, index) => [`pics/${index + 1}.png`, '']));
    await serve(files, {}, each('paginator.files', '{{ p.url }}'));
    await answers({ '/pics/page/2/': '/pics/13.png,/pics/14.png' });
  });
});

describe('a taxonomy', () => {
  test('of tags, categories or series has an index and paginated terms, and a series reads oldest first', async () => {
    await serve(posts(3, 'blog', { tags: 'Go', categories: ['News'], series: 'The Tour' }));
    await answers({
      '/tags/': 'Go /tags/go/ 3',
      '/tags/go/': '3,2 1/2 <|/tags/go/page/2/>',
      '/tags/go/page/2/': '1 2/2 </tags/go/|>',
      '/categories/': 'News /categories/news/ 3',
      '/series/the-tour/': '1,2 1/2 <|/series/the-tour/page/2/>',
    });
    await answers({ '/tags/Go/': '301 /tags/go/', '/tags/go/page/3/': 404, '/tags/rust/': 404 });
  });

  test('can be any field, have a prefix and a least count, or be turned off', async () => {
    const taxonomies = { author: { urlPrefix: '/by/', minCount: 2 }, tags: false };
    const files = { ...posts(2, 'blog', { author: 'Ann', tags: 'x' }), 'a.md': page({ author: ['Ann', 'Bo'] }) };
    await serve(files, { taxonomies }, each('page.taxonomies.author', '{{ p.name }}={{ p.url }}'));
    await answers({
      '/by/': 'Ann /by/ann/ 3',
      '/by/bo/': 404,
      '/a/': 'Ann=/by/ann/,Bo=',
      '/tags/': 404,
      '/series/': 404,
    });
  });

  test('reads tags: a, b as two, and [Go, go] as one', async () => {
    const tagged = (value) => `---\ntags: ${value}\n---`;
    await serve({ 'a.md': tagged('a, b'), 'b.md': tagged('a'), 'c.md': tagged('[Go, go]'), 'd.md': tagged('') });
    await answers({ '/tags/': 'a /tags/a/ 2,b /tags/b/ 1,Go /tags/go/ 1' });
  });

  test.each(['prefix-other', 'none'])(
    'gives each awkward tag a page that its link reaches under %s',
    async (strategy) => {
      const names = [
        'C',
        'C++',
        'C#',
        '.NET',
        '日本語',
        'two words',
        '100%',
        'a/b',
        '..',
        'why?',
        'a.md',
        'index',
        'ta-da',
      ];
      const files = Object.fromEntries(names.map((name, index) => [`${index}.md`, page({ tags: [name] })]));
      const template =
        '{% if term %}{{ term.name }} {{ term.count }}{% else %}{{ page.taxonomies.tags[0].url }}{% endif %}';
      await serve(files, { locales: { supported: ['en', 'da'], strategy } }, template);
      for (const [index, name] of names.entries()) await answers({ [await site.text(`/${index}/`)]: `${name} 1` });
    },
  );
});
