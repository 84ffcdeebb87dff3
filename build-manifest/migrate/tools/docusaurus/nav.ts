import { rooted } from '../../../../core/build/dialects/values/urls.ts';
import { listAt, textAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import { MAX_NAV_ITEMS, type NavItem, walkNav } from '../../../../core/foundation/config/nav-items.ts';
import { readableName } from '../../../../core/foundation/files/names.ts';
import type { Json } from '../../../../core/foundation/json/json.ts';
import { inOrder } from '../../old-site/menus.ts';
import type { Settings } from './settings.ts';
import type { Sidebars } from './sidebars.ts';

type Menu = { title: string; url: string; order?: number }[];

const SOCIAL = /^https:\/\/(www\.)?(github\.com|gitlab\.com|discord\.(gg|com)|bsky\.app|x\.com|twitter\.com)\//;

const pluginIdOf = ({ section }: Sidebars) => textAt(section.options, 'id') ?? 'default';

/** Edgefold has one `nav`, so several sidebars become its groups, and other versions come last. */
export function navOf(manuals: Sidebars[], settings: Settings): NavItem[] {
  const links = navbarItems(settings).flatMap((item) => linkOf(item, manuals) ?? []);
  const groupsOf = (manual: Sidebars) =>
    [...manual.byId].flatMap(([id, children]) => {
      if (children.length === 0) return [];
      if (children.length === 1 && children[0]?.children) return children;
      const title = links.find(({ url }) => url === manual.firstPath(children))?.title;
      const name = id.replace(/.*\/|^default(?=Sidebar)|[-_]?sidebar$/gi, '') || manual.section.place;
      return { title: title ?? readableName(name.replace(/(?<=[a-z])(?=[A-Z])/g, ' ') || 'docs'), children };
    });
  const itemsOf = (list: Sidebars[]): NavItem[] => {
    const [only, ...more] = list.flatMap((manual) => [...manual.byId.values()].filter((items) => items.length > 0));
    return more.length === 0 ? (only ?? []) : list.flatMap(groupsOf);
  };
  const nav = [...itemsOf(manuals.filter(({ section }) => section.version?.isLast))];
  for (const manual of manuals.filter(({ section }) => !section.version?.isLast)) {
    const { version, place } = manual.section;
    const title = pluginIdOf(manual) === 'default' ? version?.label : `${pluginIdOf(manual)} ${version?.label}`;
    const group = { title, children: itemsOf([manual]) };
    const fits = [...walkNav([...nav, group])].length + manuals.length <= MAX_NAV_ITEMS;
    if (group.children.length > 0) nav.push(fits ? group : { title, folder: place });
  }
  return nav;
}

/** The links of the navbar and the footer. Those to well-known hosts get icons. */
export function menusOf(manuals: Sidebars[], settings: Settings): { main: Menu; footer: Menu; social: Menu } {
  const linksOf = (items: Json[]) => {
    const links = items.flatMap((item) => linkOf(item, manuals) ?? []);
    return links.filter(({ url }, index) => links.findIndex((each) => each.url === url) === index);
  };
  const navbar = linksOf(navbarItems(settings));
  const isSocial = ({ url }: Menu[number]) => SOCIAL.test(url) && !url.includes('/sponsors/');
  const footer = listAt(settings.config, 'themeConfig', 'footer', 'links').flatMap((column) =>
    valueAt(column, 'items') ? listAt(column, 'items') : [column],
  );
  return {
    main: inOrder(navbar.filter((link) => !isSocial(link))),
    footer: inOrder(linksOf(footer)),
    social: navbar.filter(isSocial),
  };
}

function navbarItems({ config }: Settings): Json[] {
  return listAt(config, 'themeConfig', 'navbar', 'items');
}

/** A dropdown that leads nowhere itself leads to its first item. */
function linkOf(item: Json | undefined, manuals: Sidebars[]): Menu[number] | undefined {
  if (item === undefined) return undefined;
  const manual = manuals.find((each) => pluginIdOf(each) === (textAt(item, 'docsPluginId') ?? 'default'));
  const typed = (textAt(item, 'to') ?? textAt(item, 'href'))?.replace(/^pathname:\/\//, '');
  const sidebar = manual?.byId.get(textAt(item, 'sidebarId') ?? '');
  const url =
    (typed === undefined ? undefined : rooted(typed)) ??
    manual?.pathOfDoc(textAt(item, 'docId') ?? '') ??
    (sidebar && manual?.firstPath(sidebar)) ??
    linkOf(listAt(item, 'items')[0], manuals)?.url;
  const title = textAt(item, 'label') ?? textAt(item, 'aria-label') ?? SOCIAL.exec(url ?? '')?.[2];
  return title && url ? { title, url } : undefined;
}
