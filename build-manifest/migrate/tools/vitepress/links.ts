import { isFullUrl } from '../../../../core/build/dialects/values/urls.ts';
import { listAt, objectAt, textAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import { baseOf, isWithin, readableName } from '../../../../core/foundation/files/names.ts';
import { plainText } from '../../../../core/foundation/html/plain-text.ts';
import { tokenizeHtml } from '../../../../core/foundation/html/tokens.ts';
import type { Json } from '../../../../core/foundation/json/json.ts';
import { nameOf } from '../../old-site/names.ts';
import { isCode } from '../../old-site/script.ts';
import type { LocaleSettings } from './settings.ts';

/** An item of the header or of a sidebar. */
export interface Link {
  title: string;
  link?: string;
  children: Link[];
  /** It leads to a page that the sidebar of another section has, which is where the page belongs. */
  isElsewhere?: boolean;
}

interface Section {
  folder: string;
  links: Link[];
}

/** The links of the header. One that opens a menu gives way to the first of its links within the site. */
export function menuOf({ config }: LocaleSettings): { title: string; url: string }[] {
  return linksOf(listAt(config, 'themeConfig', 'nav'), '').flatMap((each) => {
    const link = each.link ?? flat(each.children).find((child) => child.link?.startsWith('/'))?.link;
    return each.title && link ? { title: each.title, url: urlOfLink(link) } : [];
  });
}

/** Sidebars for several sections become a group each, named as in the header. */
export function sidebarOf(locale: LocaleSettings): Link[] {
  const sidebar = valueAt(locale.config, 'themeConfig', 'sidebar');
  if (Array.isArray(sidebar)) return linksOf(sidebar, '');
  const all = Object.entries(isCode(sidebar) ? {} : objectAt(sidebar)).map(([path, each]) => ({
    folder: nameOf(path),
    links: Array.isArray(each) ? linksOf(each, '') : linksOf(listAt(each, 'items'), textAt(each, 'base') ?? ''),
  }));
  const texts = all.map(({ links }) => JSON.stringify(links));
  const sections = all.filter((_, at) => texts.indexOf(texts[at] ?? '') === at);
  const menu = menuOf(locale);
  return sections.flatMap((section) => {
    const { folder, links } = section;
    for (const each of flat(links)) each.isElsewhere = (sectionOf(each, sections) ?? section) !== section;
    if (sections.length === 1 || links.length === 1 || folder === locale.folder) return links;
    const title = menu.find(({ url }) => isWithin(url.slice(1), folder))?.title ?? readableName(baseOf(folder));
    return { title, children: links };
  });
}

export function urlOfLink(link: string): string {
  return isFullUrl(link) ? link : link.replace(/(?<=\/)index\.(md|html)(?=#|$)|\.(md|html)(?=#|$)/, '');
}

/** The innermost section that a page lies in and is listed by. */
function sectionOf({ link }: Link, sections: Section[]): Section | undefined {
  return sections
    .filter(
      ({ folder, links }) => link && isWithin(link.slice(1), folder) && flat(links).some((each) => each.link === link),
    )
    .sort((a, b) => b.folder.length - a.folder.length)[0];
}

function linksOf(items: Json[], outerBase: string): Link[] {
  return items.map((item) => {
    const base = textAt(item, 'base') ?? outerBase;
    const typed = textAt(item, 'link');
    const link = typed === undefined || isFullUrl(typed) ? typed : `/${base}${typed}`.replace(/\/+/g, '/');
    return {
      title: plainText(tokenizeHtml(textAt(item, 'text') ?? '')),
      link,
      children: linksOf(listAt(item, 'items'), base),
    };
  });
}

function flat(links: Link[]): Link[] {
  return links.flatMap((each) => [each, ...flat(each.children)]);
}
