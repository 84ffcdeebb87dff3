import { rooted } from '../../../../core/build/dialects/values/urls.ts';
import { objectAt, textAt, textsAt } from '../../../../core/build/dialects/values/values.ts';
import type { NavItem } from '../../../../core/foundation/config/nav-items.ts';
import { nameBelow } from '../../../../core/foundation/files/names.ts';
import { isJsonObject, type Json } from '../../../../core/foundation/json/json.ts';
import { nameOf } from '../../old-site/names.ts';
import { orNote } from '../../old-site/notes.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import type { Entry } from './entries.ts';
import { byParents } from './parents.ts';
import type { Settings } from './settings.ts';

/** A published page, with its old URL and its name in the content. */
export interface Listed extends Entry {
  url: string;
  name: string;
}

interface Link {
  title: string;
  url: string;
}

const MAX_IN_A_MENU = 8;
const MIN_IN_A_MANUAL = 5;
const NAV_FILE = /(nav|menu|toc|sidebar|docs)[^/]*\.(ya?ml|json)$|\/sidebars\//i;

/** The manual's order and the header's links. Jekyll has neither, so these are the habits of its themes. */
export function navigationOf(site: OldSite, pages: Listed[], settings: Settings): { nav?: NavItem[]; main: Link[] } {
  const key = (url: string) => url.replace(/^\/|(\/|\/?index\.html|\.html)$/g, '');
  const byUrl = new Map(pages.map((page) => [key(page.url), page]));
  const files = site.filesIn(nameOf(settings.source, textAt(settings.config, 'data_dir') ?? '_data'));
  const lists = [
    ...files.filter((file) => NAV_FILE.test(file)).map((file) => orNote(site, () => site.data(file))),
    ...['navigation', 'nav', 'menu', 'navbar'].map((name) => settings.config[name]),
  ].flatMap((value) => (isJsonObject(value) ? Object.values(value) : [value]).filter(Array.isArray));
  const trees = lists.map((list) => itemsOf(list, (url) => byUrl.get(key(url)), new Set()));
  const manual = trees.filter((tree) => tree.some(({ children }) => children) && countOf(tree) >= MIN_IN_A_MANUAL);
  const nav = byParents(pages, settings) ?? manual.sort((a, b) => countOf(b) - countOf(a))[0];
  const linkOf = ({ title, page, url }: NavItem): Link | [] => {
    const found = pages.find(({ name }) => name === page);
    const link = { title: textAt(title as Json) ?? textAt(found?.fields, 'title'), url: found?.url ?? url };
    return link.title && link.url ? (link as Link) : [];
  };
  const menu = trees.find((tree) => !manual.includes(tree) && tree.length > 1 && tree.length <= MAX_IN_A_MENU);
  const main = menu?.flatMap(linkOf) ?? linksInConfig(settings);
  return {
    nav,
    main: main.length > 0 || nav ? main : headerPages(pages, settings).flatMap(({ name }) => linkOf({ page: name })),
  };
}

function countOf(items: NavItem[]): number {
  return items.reduce((sum, { page, children = [] }) => sum + Number(page !== undefined) + countOf(children), 0);
}

/** Reads a list of links, whatever its keys are called. */
function itemsOf(list: Json[], pageAt: (url: string) => Listed | undefined, seen: Set<string>): NavItem[] {
  return list.flatMap((item): NavItem | [] => {
    const first = (...keys: string[]) => keys.map((key) => textAt(item, key)).find(Boolean);
    const url = textAt(item) ?? first('url', 'link', 'href', 'path');
    const title = first('title', 'name', 'text', 'label');
    const found = url === undefined ? undefined : (pageAt(url) ?? pageAt(`docs/${url}`))?.name;
    const page = found && !seen.has(found) ? found : undefined;
    if (page) seen.add(page);
    const children = itemsOf(Object.values(objectAt(item)).find(Array.isArray) ?? [], pageAt, seen);
    if (children.length > 0) return { title: title ?? (page ? undefined : '…'), page, children };
    if (page) return { title, page };
    return title && url && /^(\/|https?:)/.test(url) ? { title, url } : [];
  });
}

/** Just the Docs's `aux_links`, and Beautiful Jekyll's `navbar-links`. */
function linksInConfig({ config }: Settings): Link[] {
  return Object.entries({ ...objectAt(config, 'aux_links'), ...objectAt(config, 'navbar-links') }).flatMap(
    ([title, value]) => {
      const [url] = textsAt(value);
      return url ? { title, url: rooted(url) } : [];
    },
  );
}

/** As Minima has it: the pages that the config names, or else all that have a title. */
function headerPages(pages: Listed[], { config, source }: Settings): Listed[] {
  const named = [...textsAt(config, 'header_pages'), ...textsAt(config, 'minima', 'nav_pages')];
  if (named.length > 0)
    return named.flatMap((name) => pages.find(({ file }) => nameBelow(source, file) === name) ?? []);
  const titled = pages.filter(
    ({ collection, fields, url }) => (collection ?? 'tabs') === 'tabs' && fields.title && url !== '/',
  );
  return titled.length <= MAX_IN_A_MENU ? titled : [];
}
