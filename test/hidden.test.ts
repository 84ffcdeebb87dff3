import { describe, expect, test } from 'vitest';
import { bareSite, each, everywhere, expectAnswers } from './support/bare-site.ts';
import { page } from './support/files.ts';
import { sharedPlatform } from './support/platform.ts';

const site = sharedPlatform();
const answers = (expected) => expectAnswers(site, expected);
const HOUR = 3_600_000;
const inHours = (hours) => new Date(site.now + hours * HOUR).toISOString();

test.each([
  ['draft: true', 404],
  ['Draft: True', 404],
  ['draft: yes', 404],
  ['draft: "true"', 404],
  ['published: false', 404],
  ['status: Draft', 404],
  ['status: archived', 404],
  ['status: expired\npublishAt: 2001-01-01', 404],
  ['draft: true\npublishAt: 2001-01-01', 404],
  ['publishAt: 2999-01-01', 404],
  ['unpublishAt: 2001-01-01', 404],
  ['draft: false', 'A'],
  ['status: published', 'A'],
  ['status: draft\npublishAt: 2001-01-01', 'A'],
  ['date: 2999-01-01', 'A'],
])('a page with %j answers %s', async (fields, expected) => {
  await site.serve(bareSite({ 'a.md': `---\n${fields}\n---` }));
  await answers({ '/a/': expected });
});

test('a page comes and goes at the instants that it names, with no publish', async () => {
  const inTokyo = inHours(1 + 9).replace('Z', '+09:00');
  await site.serve(bareSite({ 'a.md': page({ publishAt: inTokyo, unpublishAt: inHours(3) }) }));
  await answers({ '/a/': 404 });
  await site.advance(2 * HOUR);
  await answers({ '/a/': 'A' });
  await site.advance(2 * HOUR);
  await answers({ '/a/': 404 });
});

test('a publishAt that cannot be read is an error', async () => {
  await expect(site.serve(bareSite({ 'a.md': page({ publishAt: 'next week' }) }))).rejects.toThrow('content/a.md:2:');
});

describe.each([
  ['a draft', () => ({ draft: true })],
  ['a page that is not yet due', () => ({ publishAt: inHours(1) })],
  ['a page that has expired', () => ({ unpublishAt: inHours(-1) })],
])('%s', (_kind, hiding) => {
  const shown = '{{ p.title }} {{ p.url }} {{ p.name }} {{ p.count }}';
  const LISTS = ['navigation', 'menus.main', 'paginator.pages', 'taxonomies.tags', 'locales', "'' | recent_pages"]
    .concat("'go' | tagged", "'blog/secret.md' | page_at")
    .concat(
      ['children', 'siblings', 'breadcrumbs', 'related', 'translations', 'prev', 'next'].map((key) => `page.${key}`),
    );
  const EVERYTHING = `${LISTS.map((list) => each(list, shown)).join('\n')} {{ paginator.totalItems }}
    {{ page.prev.url }} {{ page.next.url }} {{ page.parent.title }} {{ page.title }}`;
  const VISIBLE = {
    'index.md': '',
    'blog/a.md': page({ date: '2020-01-01', tags: 'go', menu: 'main' }),
    'blog/b.md': page({ date: '2022-01-01', tags: 'go' }),
  };
  const OTHERS = {
    'edgefold.yaml': 'locales: { supported: [en, da] }\npagination: { size: 2 }',
    ...everywhere(EVERYTHING),
  };
  const PATHS = ['/', '/blog/', '/blog/a/', '/blog/b/', '/blog/page/2/', '/tags/', '/tags/go/', '/tags/secret/']
    .concat('/blog/secret/', '/blog/secret', '/blog/secret.md', '/was/', '/vault/', '/bundle/')
    .concat('/da/', '/da/blog/', '/da/blog/a/', '/da/blog/secret/', '/da/tags/go/');
  const look = () =>
    Promise.all(PATHS.map((path) => site.get(path).then(({ status, text }) => `${path} ${status} ${text}`)));

  test('leaves the site looking as if it did not exist', async () => {
    await site.serve(bareSite(VISIBLE, OTHERS));
    const without = await look();
    const fields = { title: 'Secret', date: '2023-01-01', tags: 'GO, secret', menu: 'main', ...hiding() };
    await site.edit({
      'content/blog/secret.md': page({ ...fields, aliases: '/was/' }),
      'content/blog/index.md': page(fields),
      'content/blog/a.da.md': page(fields),
      'content/vault/secret.md': page(fields),
      'content/bundle/index.md': page(fields),
      'content/bundle/cat.png': '',
    });
    expect(await look()).toEqual(without);
  });

  const linking = () => ({ 'a.md': '[[Plan]] [x](plan.md)', 'plan.md': page({ slug: 'secret', ...hiding() }) });
  test('does not give its URL to a link', async () => {
    await site.serve(bareSite(linking(), everywhere('{{ content }}')));
    await answers({ '/a/': '<p><span class="missing-link">Plan</span> <a href="plan.md">x</a></p>' });
  });

  test('does not take a wiki link from a visible page of the same title', async () => {
    const files = { 'da/a.md': '[[Plan]]', 'b.md': page({ title: 'Plan', ...hiding() }), 'c.md': '# Plan' };
    await site.serve(bareSite(files, { ...OTHERS, ...everywhere('{{ content }}') }));
    await answers({ '/da/a/': '<p><a href="/da/c/">Plan</a></p>' });
  });
});

test('a page joins lists, counts, links and translations when it is due', async () => {
  const due = { publishAt: inHours(1), tags: 'go' };
  const template = `${each('navigation')} {{ taxonomies.tags[0].count }} [${each('page.translations')}] {{ content }}`;
  await site.serve(
    bareSite(
      { 'a.md': page({ tags: 'go' }, '[[B]]'), 'b.md': page(due), 'a.da.md': page({ title: 'Dansk', ...due }) },
      { 'edgefold.yaml': 'locales: { supported: [en, da] }', ...everywhere(template) },
    ),
  );
  expect(await site.text('/a/')).toMatch(/^A 1 \[\]/);
  await site.advance(2 * HOUR);
  await answers({ '/a/': 'A,B 2 [Dansk] <p><a href="/b/">B</a></p>' });
});
