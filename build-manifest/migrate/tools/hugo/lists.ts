import { termsOf } from '../../../../core/build/dialects/hugo/fields.ts';
import { dateOf } from '../../../../core/build/dialects/hugo/keys.ts';
import { prefixOf, type SiteRules } from '../../../../core/build/dialects/hugo/page-path.ts';
import { objectAt, textAt, textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import { parentOf } from '../../../../core/foundation/files/names.ts';
import type { JsonObject } from '../../../../core/foundation/json/json.ts';
import { respell } from '../../../../core/foundation/urls/respell.ts';
import { termSlug } from '../../../../core/foundation/urls/slug.ts';
import type { NewConfig, OldUrl } from '../../old-site/migration.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import type { Page } from './pages.ts';
import type { Settings } from './settings.ts';

const KINDS = ['home', 'section', 'taxonomy', 'term'] as const;

type Kind = (typeof KINDS)[number];

/** A page that Hugo makes of other pages. Paths have no language prefix, and end in a slash. */
interface List {
  kind: Kind;
  path: string;
  /** Where Edgefold has it. */
  to: string;
  members: Page[];
  folder?: string;
}

type Lists = Pick<NewConfig, 'taxonomies' | 'feeds' | 'pagination' | 'redirects'>;

/** The home page, sections, taxonomies and terms, with their later pages and their feeds. */
export function listsOf(
  site: OldSite,
  settings: Settings,
  pages: Page[],
  rules: SiteRules,
): { config: Lists; oldUrls: OldUrl[] } {
  const { config } = settings;
  const size = Number(textAt(config, 'pagination', 'pagersize') ?? textAt(config, 'paginate')) || 10;
  const pager = textAt(config, 'pagination', 'path') ?? textAt(config, 'paginatepath') ?? 'page';
  const feed = `${textAt(config, 'outputformats', 'rss', 'basename') ?? 'index'}.xml`;
  const taxonomies = taxonomiesOf(config);
  const hasFeeds = KINDS.some((kind) => hasFeed(kind, config));
  const feeds = new Map<string, string | undefined>(hasFeeds ? [[`/${feed}`, undefined]] : []);
  const dated = pages.filter(({ place, fields }) => place.kind === 'page' && dateOf(fields));
  const datedSections = new Set(dated.map(({ place }) => parentOf(place.node).replace(/\/.*/, '')));
  const oldUrls: OldUrl[] = [];
  const redirects: NonNullable<Lists['redirects']> = [];

  for (const locale of rules.locales.supported) {
    const prefix = prefixOf(locale, rules);
    const own = pages.filter(({ place }) => place.locale === locale);
    const terms = [...taxonomies].flatMap(([field, path]) => termLists(field, path, own, config, rules));
    if (rules.locales.supported.length > 1) oldUrls.push({ path: `/${locale}/sitemap.xml`, to: '/sitemap.xml' });
    const homeFeed = `${prefix}/${feed}`;
    for (const { kind, path, to, members, folder } of [...sectionsOf(own, prefix, rules), ...terms]) {
      const start = prefix + path;
      const old = valueAt(config, 'uglyurls') === true && kind !== 'home' ? `${start.slice(0, -1)}.html` : start;
      oldUrls.push({ path: old, to: prefix + to });
      const posts = members.filter(({ fields }) => dateOf(fields)).length;
      for (let number = 1; number <= Math.ceil(posts / size); number++)
        oldUrls.push({ path: `${start}${pager}/${number}/`, to: prefix + to });
      if (!hasFeed(kind, config) || kind === 'term') continue;
      const top = folder?.replace(/\/.*/, '');
      const isDated = top !== undefined && datedSections.has(top);
      if (isDated && folder === top) feeds.set(path + feed, folder);
      const ofSection = [...feeds].find(([, each]) => isDated && each === top)?.[0];
      oldUrls.push({ path: start + feed, to: ofSection ? prefix + ofSection : homeFeed });
    }
    if (!hasFeed('term', config)) continue;
    for (const path of [...taxonomies.values()].filter((each) => terms.some(({ to }) => to === each)))
      redirects.push({ from: `${prefix}${path}*/${feed}`, to: homeFeed, status: 302 });
  }
  if (redirects.length > 0) {
    const remedy = 'For a tag that has subscribers, add a feed with `tag` in edgefold.yaml, and remove that redirect.';
    site.note({ code: 'FEED_REDIRECTED', message: 'The feeds of terms lead to the site’s feed', remedy });
  }
  const unused = ['tags', 'categories', 'series'].map((field) => [field, false]);
  const used = [...taxonomies].map(([field, path]) => [field, path === `/${field}/` ? {} : { urlPrefix: path }]);
  return {
    config: {
      taxonomies: Object.fromEntries([...unused, ...used]),
      feeds: feeds.size > 0 && [...feeds].map(([path, folder]) => ({ path, folder })),
      pagination: { size: size === 10 ? undefined : Math.min(size, 200) },
      redirects,
    },
    oldUrls,
  };
}

function isOff(kind: string, config: JsonObject): boolean {
  return textsAt(config, 'disablekinds').some((each) => each.toLowerCase() === kind);
}

function hasFeed(kind: Kind, config: JsonObject): boolean {
  const formats = valueAt(config, 'outputs', kind) ? textsAt(config, 'outputs', kind) : ['rss'];
  return !isOff('rss', config) && formats.some((format) => /^rss$/i.test(format));
}

/** The path of each taxonomy, by its field. `indexes` is the key of early versions. */
function taxonomiesOf(config: JsonObject): Map<string, string> {
  const typed = valueAt(config, 'taxonomies') ?? valueAt(config, 'indexes') ?? { tag: 'tags', category: 'categories' };
  const fields = isOff('term', config) ? [] : Object.values(objectAt(typed)).flatMap((field) => textAt(field) || []);
  return new Map(
    fields.map((field) => {
      const pattern = textAt(config, 'permalinks', 'term', field) ?? textAt(config, 'permalinks', field) ?? '';
      return [field, /^(\/[^:]+\/):\w+\/?$/.exec(pattern)?.[1] ?? `/${field.toLowerCase()}/`];
    }),
  );
}

/** A folder at the top is a section, and so is any folder with an `_index.md`. */
function sectionsOf(pages: Page[], prefix: string, { urls }: SiteRules): List[] {
  const regular = pages.filter(({ place }) => place.kind === 'page');
  const heads = new Map(pages.filter(({ place }) => place.kind === 'section').map((page) => [page.place.node, page]));
  const sectionOf = (node: string): string =>
    heads.has(node) || !node.includes('/') ? node : sectionOf(parentOf(node));
  const tops = [...heads.keys()].map((node) => node.replace(/\/.*/, ''));
  const members = Map.groupBy(regular, ({ place }) => sectionOf(parentOf(place.node)));
  const sections = [...new Set([...heads.keys(), ...members.keys(), ...tops])]
    .filter(Boolean)
    .sort()
    .map((folder): List => {
      const path =
        heads
          .get(folder)
          ?.path.slice(prefix.length)
          .replace(/\.html$/, '/') ?? `/${respell(folder, urls)}/`;
      return { kind: 'section', path, to: path, members: members.get(folder) ?? [], folder };
    });
  const [main = []] = sections.map((section) => section.members).sort((a, b) => b.length - a.length);
  return [{ kind: 'home', path: '/', to: '/', members: main }, ...sections];
}

function termLists(field: string, path: string, pages: Page[], config: JsonObject, { urls }: SiteRules): List[] {
  const uses = pages.flatMap((page) =>
    textsAt(termsOf(field, page.fields))
      .filter(Boolean)
      .map((term) => ({ page, term })),
  );
  const spelled = (term: string) =>
    respell(valueAt(config, 'removepathaccents') === true ? term.normalize('NFD').replace(/\p{Mn}/gu, '') : term, urls);
  const terms = [...Map.groupBy(uses, ({ term }) => spelled(term))].map(([name, all]): List => {
    const to = `${path}${termSlug(all[0]?.term ?? name)}/`;
    return { kind: 'term', path: `${path}${name}/`, to, members: all.map(({ page }) => page) };
  });
  const index: List = {
    kind: 'taxonomy',
    path: `/${field.toLowerCase()}/`,
    to: terms.length > 0 ? path : '/',
    members: [],
  };
  return isOff('taxonomy', config) ? terms : [index, ...terms];
}
