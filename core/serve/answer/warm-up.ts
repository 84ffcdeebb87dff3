import type { Config } from '../../foundation/config/config.ts';
import { byNewest, byOrder, lists } from '../../foundation/release/lists.ts';
import { type Root, TABLE_NAMES } from '../../foundation/release/release.ts';
import { type PageSummary, routeKey, type TableName, type Tables } from '../../foundation/release/rows.ts';
import { encodeShard, Row } from '../../foundation/tree/node.ts';
import { createNodeCache, Nodes } from '../../foundation/tree/nodes.ts';
import type { Renderer } from '../render/renderer.ts';
import { offlineSite } from '../site/offline-site.ts';
import { answer, type PageResult } from './answer.ts';

const ROUNDS = 2;
const PAGE = `{%- liquid
  # A little of all that templates usually do.
  assign links = menus.main | default: navigation | reject: 'date' | where: 'url' | slice: 0, 3
  if page.date == nil and page.isHome != false or links.size > 1
    render 'part', items: links
  elsif page.hasTitle
    echo page.title | downcase | prepend: 'a'
  else
    assign home = '/' | page_at
  endif
-%}<!doctype html><html lang="{{ locale }}" dir="{{ dir }}">{% seo %}{{ styles | first }}{{ '/' | locale_url }}
{% capture text %}{{ page.date | date: '%Y-%m-%d' }} {{ page.date | local_date }} {{ 'a' | t: count: 2 }}{% endcapture %}
{% unless text == blank %}{{ text | split: ' ' | last }}{% endunless %}{{ content }}{{ page.toc.size }}{{ page.prev.url }}{{ page.other }}
{% render 'part', items: page.related %}{% render 'part', items: page.breadcrumbs %}{{ locales.size }}{{ search.url }}
{% for pair in page.taxonomies %}{% render 'part', items: pair[1] %}{% endfor %}{{ paginator.pages | has: 'excerpt' }}`;
const PART =
  '{% for item in items limit: 9 %}<a href="{{ item.url }}"{% if item.isActive %} x{% endif %}>{{ item.title }}</a>{% endfor %}';

const CONFIG = {
  site: { title: 'Site', timeZone: 'UTC' },
  locales: { default: 'en', supported: ['en'], strategy: 'prefix-other', fallback: 'show' },
  isg: { ttlSeconds: 1, staleSeconds: 1, maxAgeCapDays: 1, aging: [] },
  pagination: { size: 10 },
  taxonomies: [{ field: 'tags', path: '/tags', minCount: 1, sort: 'newest' }],
  search: { enabled: true, json: [] },
  feeds: [{ path: '/feed.xml', format: 'rss', folder: '', limit: 1, content: 'full' }],
  menus: {},
  redirects: [],
  headers: {},
  collections: {},
  blocks: {},
  autolinks: [],
  bundles: [],
} satisfies Partial<Config>;

/**
 * Renders a sample page while the Worker starts, and returns the last result. V8 compiles a function on its first call
 * and ICU loads a locale on first use, which would cost an isolate's first request several times the free plan's 10 ms
 * of CPU. Start-up is allowed a whole second.
 */
export async function warmUp(renderer: Renderer): Promise<PageResult | undefined> {
  const shards = new Map(sampleRows().map(([table, rows]) => [table as string, encodeShard(rows)]));
  const read = async (id: string) => shards.get(id) ?? '';
  const tables = TABLE_NAMES.map((id) => [id, { depth: 0, refs: shards.has(id) ? [{ id, first: '', count: 0 }] : [] }]);
  let last: PageResult | undefined;
  for (let round = 0; round < ROUNDS; round++) {
    const root = { config: CONFIG, tables: Object.fromEntries(tables) } as unknown as Root;
    const nodes = new Nodes({ read, peek: read }, createNodeCache(100_000));
    last = await answer({ path: '/blog/b/' }, offlineSite({ release: { id: '', root }, nodes, renderer, now: 0 }));
  }
  return last;
}

function sampleRows(): [TableName, Row[]][] {
  const summaryOf = (node: string): PageSummary => ({
    locale: 'en',
    path: `/${node}`,
    node,
    title: `Post <${node}>`,
    date: 0,
  });
  const summaries = ['blog/a', 'blog/b', 'blog/c'].map(summaryOf);
  const summary = summaryOf('blog/b');
  const table = <Name extends TableName>(name: Name, rows: [string, Tables[Name]][]): [Name, Row[]] => [
    name,
    rows.sort(([a], [b]) => (a < b ? -1 : 1)).map(([key, value]) => new Row(key, JSON.stringify(value))),
  ];
  const template = (name: string, source: string): [string, Tables['design']] => [
    name,
    { kind: 'template', name, theme: false, source, needs: [] },
  ];
  const term = { name: 'a', slug: 'a' };
  const body = {
    parts: ['<p>', { slot: 'url' as const, target: 'a.md' }],
    headings: [{ level: 2, id: 'a', text: 'A' }],
    words: 1,
    minutes: 1,
  };
  return [
    table('routes', [
      [
        routeKey(summary),
        {
          kind: 'page',
          card: summary,
          file: 'b.md',
          name: 'blog/b.md',
          fields: {},
          excerpt: 'Text.',
          terms: { tags: [term] },
          tags: ['a'],
        },
      ],
    ]),
    table('pages', [
      [
        'b.md',
        {
          compiled: { fields: {}, lines: {}, excerpt: '', warnings: [], body },
          links: { 'url:a.md': { page: summary } },
        },
      ],
    ]),
    table('lists', [
      [`${lists.terms('en', 'tags')}\ta`, { ...term, count: summaries.length }],
      [`${lists.node('en', 'blog')}\ta`, summaryOf('blog')],
      ...summaries.flatMap((each): [string, unknown][] => [
        [`${lists.children('en', '')}\t${byOrder(each)}`, { ...each, date: undefined }],
        [`${lists.children('en', 'blog')}\t${byOrder(each)}`, each],
        [`${lists.term('en', 'tags', 'a')}\t${byNewest(each)}`, { ...each, terms: ['tags/a'] }],
      ]),
    ]),
    table('design', [
      template('__file.liquid', PAGE),
      template('_partials/part.liquid', PART),
      ['i18n', { kind: 'strings', name: 'i18n', theme: true, strings: { en: { a: { other: '{count} things' } } } }],
    ]),
  ];
}
