import { objectAt, textAt, textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import { isJsonObject } from '../../../../core/foundation/json/json.ts';
import { termSlug } from '../../../../core/foundation/urls/slug.ts';
import type { NewConfig, OldUrl } from '../../old-site/migration.ts';
import type { Feed } from '../../old-site/templates.ts';
import type { Entry } from './entries.ts';
import type { Settings } from './settings.ts';
import { categoriesOf, dateOf, formatted, slugOf, wordsAt } from './urls.ts';

/** What a plugin adds to the config, and the URLs that it made. */
export interface Generated {
  config: NewConfig;
  oldUrls: OldUrl[];
}

const NOTHING: Generated = { config: {}, oldUrls: [] };
const TERMS = { tags: 'tag', categories: 'category' } as const;
const PERIODS = { year: '/:year/', month: '/:year/:month/', day: '/:year/:month/:day/' };
const PERIOD_FORMATS: Record<string, string> = { year: '%Y', month: '%m', i_month: '%-m', day: '%d', i_day: '%-d' };

/** What a page lists, by its Liquid, or else by the layout of a page with no text. */
export function listedBy({ body, fields, collection }: Entry): 'posts' | 'tags' | 'categories' | undefined {
  if (collection === 'posts') return undefined;
  const code = body.replace(/\{%-?\s*raw[\s\S]*?(?:endraw|$)/g, '');
  const named = /\{%[^{}]{0,200}\b(?:site|paginator)\.(posts|tags|categories)\b(?![.[])/.exec(code)?.[1];
  const byLayout =
    body.trim() === '' ? /^(posts|tags|categories|archives?|blog|home)$/.exec(`${fields.layout}`)?.[1] : undefined;
  const kind = named ?? byLayout;
  return kind === 'tags' || kind === 'categories' ? kind : kind === undefined ? undefined : 'posts';
}

/** jekyll-feed. A feed cannot be limited to a category here, so those lead to the feed of all posts. */
export function feedsOf({ config, plugins }: Settings, labels: string[]): { feeds: Feed[]; oldUrls: OldUrl[] } {
  if (!plugins.has('jekyll-feed')) return { feeds: [], oldUrls: [] };
  const feed = objectAt(config, 'feed');
  const pathOf = (typed: string) => `/${typed.replace(/^\//, '')}`;
  const path = pathOf(textAt(feed, 'path') ?? 'feed.xml');
  const named = isJsonObject(feed.collections) ? Object.keys(feed.collections) : textsAt(feed, 'collections');
  const others = named.filter((label) => label !== 'posts' && labels.includes(label));
  const feeds = ['posts', ...others].map(
    (label): Feed => ({
      path: label === 'posts' ? path : pathOf(textAt(feed, 'collections', label, 'path') ?? `feed/${label}.xml`),
      format: 'atom',
      folder: labels.includes(label) ? `_${label}` : undefined,
      content: feed.excerpt_only === true ? 'excerpt' : undefined,
    }),
  );
  return { feeds, oldUrls: textsAt(feed, 'categories').map((name) => ({ path: `/feed/${name}.xml`, to: path })) };
}

/** jekyll-paginate and jekyll-paginate-v2. `listing` is the URL of the list of posts, where that is not the home page. */
export function paginationOf({ config }: Settings, posts: Entry[], listing: string): Generated {
  const isSecond = valueAt(config, 'pagination', 'enabled') === true;
  const size = Number(isSecond ? (textAt(config, 'pagination', 'per_page') ?? 10) : textAt(config, 'paginate'));
  if (!(size >= 1)) return NOTHING;
  const typed = isSecond
    ? (textAt(config, 'pagination', 'permalink') ?? '/page/:num/')
    : textAt(config, 'paginate_path');
  const pattern = `/${typed ?? 'page:num'}/`.replace(/\/+/g, '/').replace(/(\.html)\/$/, '$1');
  const target = `${/^\/(page\/?)?:num/.test(pattern) ? '/' : listing}page/:num/`;
  const numbers = Array.from({ length: Math.ceil(posts.length / size) }, (_, at) => String(at + 1)).slice(1);
  const rule = { from: pattern.replace(':num', '{number}'), to: target.replace(':num', '$$1') };
  return {
    config: { pagination: { size }, redirects: pattern === target || pattern === '/:num/' ? [] : [rule] },
    oldUrls: numbers.map((number) => ({ path: pattern.replace(':num', number), to: target.replace(':num', number) })),
  };
}

/** jekyll-archives. A term keeps its prefix, and a year or a month leads to the list of posts. */
export function archivesOf(settings: Settings, posts: Entry[], listing: string): Generated {
  const archives = objectAt(settings.config, 'jekyll-archives');
  const isOn = (kind: string) => textsAt(archives, 'enabled').some((each) => each === kind || each === 'all');
  const taxonomies: Record<string, { urlPrefix: string }> = {};
  const oldUrls: OldUrl[] = [];
  for (const [field, one] of Object.entries(TERMS).filter(([kind]) => isOn(kind))) {
    const pattern = textAt(archives, 'permalinks', one) ?? `/${one}/:name/`;
    const urlPrefix = /^(\/[^:]+\/):name/.exec(pattern)?.[1] ?? `/${field}/`;
    if (urlPrefix !== `/${field}/`) taxonomies[field] = { urlPrefix };
    const termsOf = (post: Entry) =>
      field === 'tags'
        ? [...wordsAt(post.fields, 'tags'), ...textsAt(post.fields, 'tag')]
        : categoriesOf(post, settings);
    for (const term of new Set(posts.flatMap(termsOf)))
      oldUrls.push({
        path: pattern.replace(':name', slugOf(term)),
        to: `${urlPrefix}${encodeURIComponent(termSlug(term))}/`,
      });
  }
  for (const [period, usual] of Object.entries(PERIODS).filter(([kind]) => isOn(kind))) {
    const format = (textAt(archives, 'permalinks', period) ?? usual).replace(
      /:(\w+)/g,
      (_, key) => PERIOD_FORMATS[key] ?? '',
    );
    for (const post of posts)
      oldUrls.push({ path: formatted(dateOf(post, settings) ?? 0, format, settings), to: listing });
  }
  return { config: { taxonomies }, oldUrls };
}
