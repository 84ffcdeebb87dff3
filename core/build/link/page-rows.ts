import { isUnrouted } from '../../foundation/collections/collection.ts';
import { nodesNamedBy } from '../../foundation/collections/content-nodes.ts';
import { slotsOf } from '../../foundation/collections/markup.ts';
import type { Config } from '../../foundation/config/config.ts';
import { baseOf, parentOf, upwardFrom } from '../../foundation/files/names.ts';
import { isJsonObject } from '../../foundation/json/json.ts';
import { withoutLocaleSuffix } from '../../foundation/locales/locales.ts';
import type { Compiled } from '../../foundation/release/compiled.ts';
import { detours } from '../../foundation/release/detours.ts';
import {
  byNewest,
  byOldest,
  byOrder,
  collate,
  type List,
  lists,
  sitemapPosition,
} from '../../foundation/release/lists.ts';
import { firstText, isNoindex, seoOverrides } from '../../foundation/release/page-fields.ts';
import { redirectTargetOf } from '../../foundation/release/redirect-to.ts';
import { type PageSummary, routeKey } from '../../foundation/release/rows.ts';
import { addressOf, canonicalPath, markedPath } from '../../foundation/urls/address.ts';
import { aliasClaim } from './aliases.ts';
import type { LinkOptions, PageDescription } from './describe-page.ts';
import { type FieldReader, oneLine } from './field-reader.ts';
import { type LinkTarget, lookupOf, names, targetOf } from './names.ts';
import { member, type TableRow, tableRow } from './release-writer.ts';
import { hasEarlyRules, isLinkedBefore } from './versions.ts';
import { groupsSearchedBy, otherNameRows } from './wiki-rows.ts';

/** Every row that depends only on this page, except the row for its body. */
export function pageRows(page: PageDescription, compiled: Compiled, options: LinkOptions): TableRow[] {
  const { config } = options;
  const { route, schedule } = page;
  const { card: summary, file } = route;
  const shared = [
    tableRow('routes', routeKey(summary), route, schedule),
    ...translationRows(page),
    ...mentionRows(page, compiled, options),
  ];
  if (isUnrouted(summary)) return [...shared, tableRow('claims', `entry ${routeKey(summary)}`, { file })];
  return [
    ...shared,
    ...urlRows(page, config),
    ...listRows(page, options),
    ...nameRows(page, config),
    ...otherNameRows(page, options),
  ];
}

function* urlRows({ route, schedule, aliases, looseAliases }: PageDescription, config: Config): Iterable<TableRow> {
  const { card: summary, file, tags } = route;
  const ownPath = markedPath(summary, config);
  yield tableRow('claims', ownPath, { file, page: { url: canonicalPath(summary, config), tags } }, schedule);
  for (const path of new Set(aliases.map((alias) => alias.path))) {
    if (path !== ownPath) yield tableRow('claims', aliasClaim(path, file), { file, to: addressOf(summary) }, schedule);
  }
  for (const { path, query } of schedule.length > 0 ? looseAliases : []) {
    yield member(
      'lists',
      detours.aliases(path),
      `${query ?? ''}\t${file}`,
      { to: addressOf(summary), query },
      schedule,
    );
  }
}

function* listRows({ route, schedule, front }: PageDescription, options: LinkOptions): Iterable<TableRow> {
  const { config } = options;
  const { card: summary, handles } = route;
  const { locale, node } = summary;
  // A hidden index still gets this row. Without it, the folder's images would be shown as a gallery in its place.
  yield member('lists', lists.node(locale, node), `page\t${routeKey(summary)}`, summary, schedule);
  const redirects = !isLinkedBefore(9, options) && redirectTargetOf(route.fields) !== undefined;
  // A post that redirects is a link to something published elsewhere. Any other page that does has only moved.
  if (schedule.length === 0 || (redirects && summary.date === undefined)) return;
  if (node !== '') yield member('lists', lists.children(locale, parentOf(node)), byOrder(summary), summary, schedule);
  if (summary.date !== undefined && node !== '') {
    for (const folder of upwardFrom(parentOf(node))) {
      yield member('lists', lists.recent(locale, folder), byNewest(summary), summary, schedule);
    }
  }
  const terms = Object.entries(route.terms).flatMap(([field, all]) => all.map(({ slug }) => `${field}/${slug}`));
  for (const { field, sort } of config.taxonomies) {
    for (const { name, slug } of route.terms[field] ?? []) {
      const position = sort === 'oldest' ? byOldest(summary) : byNewest(summary);
      yield member('lists', lists.term(locale, field, slug), position, { ...summary, terms, spelling: name }, schedule);
    }
  }
  for (const [name, plainItem] of menuItems(front, summary)) {
    const item = hasEarlyRules(options) ? plainItem : collate(plainItem);
    yield member('lists', lists.menu(locale, name), byOrder(item), item, schedule);
  }
  if (isIndexable(front) && !redirects) {
    const canonical = firstText(seoOverrides(route.fields).canonical);
    const entry = { ...addressOf(summary), handles, modified: route.modified, canonical };
    yield member('lists', lists.sitemap(), sitemapPosition(node, summary), entry, schedule);
  }
}

function* translationRows({ route: { card: summary, handles = [] }, schedule }: PageDescription): Iterable<TableRow> {
  // A draft gets these rows too, so that the editor can find it.
  for (const handle of handles) {
    yield member('lists', lists.translations(handle), routeKey(summary), { ...summary, handles }, schedule);
  }
}

function isIndexable({ fields }: FieldReader): boolean {
  return fields.sitemap !== false && !isNoindex(fields);
}

/** `menu: main`, `menu: [main, footer]` or `menu: { main: { title, order } }`. */
function menuItems(front: FieldReader, summary: PageSummary): [string, PageSummary][] {
  const { menu } = front.fields;
  if (!isJsonObject(menu)) return front.texts('menu').map((name) => [name, summary]);
  return Object.entries(menu).map(([name, settings]) => {
    const options = isJsonObject(settings) ? settings : {};
    const title = options.title ?? options.name;
    const order = options.order ?? options.weight;
    const item = {
      ...summary,
      title: String(title ?? summary.title),
      order: typeof order === 'number' ? order : summary.order,
    };
    return [oneLine(name), item];
  });
}

function groupsNaming({ node, title, locale }: PageSummary, name: string, config: Config): Set<List<LinkTarget>> {
  // The node of `post-da.md` has lost the suffix that a link to the file still spells.
  const spelled = nodesNamedBy(name, config).nodes.filter((each) => withoutLocaleSuffix(each, locale) !== each);
  return new Set([
    ...[node, ...spelled].map(names.node),
    ...[title, baseOf(node), node].filter(Boolean).map(names.wiki),
  ]);
}

function* nameRows({ route, schedule }: PageDescription, config: Config): Iterable<TableRow> {
  const { card: summary, file, name, handles } = route;
  // No link finds a draft, since its URL would give away its slug.
  if (schedule.length === 0) return;
  for (const group of groupsNaming(summary, name, config)) {
    yield member('names', group, file, targetOf({ ...addressOf(summary), handles }, summary.node, schedule));
  }
}

function* mentionRows(
  { route: { file, name } }: PageDescription,
  compiled: Compiled,
  options: LinkOptions,
): Iterable<TableRow> {
  const lookups = slotsOf(compiled).map((slot) => lookupOf(slot, name, options.config));
  const byPath = lookups.flatMap(({ files, pages }) => [...files, ...pages]);
  for (const group of new Set([...byPath, ...groupsSearchedBy(compiled, name, options)])) {
    yield member('names', names.mentions(group), file, '');
  }
}
