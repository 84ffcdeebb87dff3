import { withEmoji } from '../../../../core/build/dialects/mkdocs/emoji.ts';
import type { NavItem } from '../../../../core/foundation/config/nav-items.ts';
import { MARKDOWN } from './files.ts';
import type { Locales } from './locales.ts';
import type { NavEntry } from './nav-entry.ts';
import { isIndex, urlOf } from './pages.ts';
import type { Settings } from './settings.ts';

export interface NavContext {
  settings: Settings;
  locales: Locales;
  /** For each page that `nav` can name, its name in Edgefold's content. */
  pages: Map<string, string>;
  /** Files that exist, and that MkDocs did not publish. */
  isHidden(name: string): boolean;
}

/** Edgefold's `nav` for MkDocs' tree. */
export function navItems(entries: NavEntry[], context: NavContext): (NavItem | string)[] {
  return entries.flatMap((entry) => {
    const words = withEmoji(entry.title ?? '')
      .replace(/<[^<>]*>/g, '')
      .trim();
    const title = words ? context.locales.titles(words) : undefined;
    if (!entry.children) return leaf(entry.target ?? '', title, context);
    const [first, ...rest] = entry.children;
    // An index page with no title of its own in the list stands for its section.
    const page = first?.target && !first.title && isIndex(first.target) ? context.pages.get(first.target) : undefined;
    const children = navItems(page ? rest : entry.children, context) as NavItem[];
    if (children.length === 0) return page ? [title ? { title, page } : page] : [];
    return title || page ? [{ title, page, children }] : children;
  });
}

function leaf(
  target: string,
  title: NavItem['title'],
  { settings, pages, isHidden }: NavContext,
): (NavItem | string)[] {
  const page = pages.get(target) ?? pages.get(target.replace(/^\//, ''));
  if (page) return [title ? { title, page } : page];
  if (isHidden(target)) return [];
  const [path = '', fragment] = target.split('#');
  if (/^(?:https?:|mailto:|tel:)/.test(target)) return [{ title: title ?? target, url: target }];
  if (pages.has(path)) return [{ title: title ?? path, url: `${encodeURI(urlOf(path, settings))}#${fragment}` }];
  if (!MARKDOWN.test(path) && !/^(?:!|\w+:|#)/.test(target))
    return [{ title: title ?? target, url: linkOf(target, settings) }];
  settings.site.note({
    code: 'SETTING_DROPPED',
    message: `nav names ${target}, which is no page of the site, so it was left out`,
    remedy: 'If a plugin made the page, write it as a file and add it to nav in edgefold.yaml.',
    file: settings.file,
  });
  return [];
}

/** A path with a slash first starts at the host, and any other at the site. */
function linkOf(target: string, { values }: Settings): string {
  const site = URL.parse(String(values.site_url ?? ''));
  const base = site?.pathname.replace(/\/?$/, '/') ?? '/';
  if (!site || !/^(?:\/|\.\.)/.test(target)) return `/${target.replace(/^[./]+/, '')}`;
  const url = URL.parse(target, site.origin + base);
  return url?.href.startsWith(site.origin + base)
    ? url.href.slice(site.origin.length + base.length - 1)
    : (url?.href ?? '/');
}
