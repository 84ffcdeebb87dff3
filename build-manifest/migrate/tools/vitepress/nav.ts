import { valueAt } from '../../../../core/build/dialects/values/values.ts';
import type { NavItem } from '../../../../core/foundation/config/nav-items.ts';
import { decodeLeniently } from '../../../../core/foundation/urls/address.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { hasCode } from '../../old-site/script.ts';
import { type Link, sidebarOf, urlOfLink } from './links.ts';
import type { Settings } from './settings.ts';

/** The default locale's sidebars as one `nav`, with the titles that the other locales' sidebars have. */
export function navOf(site: OldSite, { file, locales }: Settings, pages: Map<string, string>): NavItem[] {
  const [own = [], ...translated] = locales.map((locale) => sidebarOf(locale));
  if (hasCode(valueAt(locales[0]?.config, 'themeConfig', 'sidebar'))) {
    const message = 'Some of the sidebar is made by code, which is not run';
    site.note({ code: 'SETTING_IS_CODE', message, remedy: 'Compare nav in edgefold.yaml with it.', file });
  }
  const seen = new Set<string>();
  const keyOf = ({ link, children }: Link, at: number): string | undefined =>
    link?.replace(`/${locales[at]?.folder}/`, '/') ?? (children[0] && keyOf(children[0], at));

  function itemsOf(links: Link[], others: Link[][]): NavItem[] {
    return links.flatMap((each): NavItem | NavItem[] => {
      const twins = others.map((list, at) => list.find((other) => keyOf(other, at + 1) === keyOf(each, 0)));
      const titles = twins.flatMap((twin, at) =>
        twin && twin.title !== each.title ? [[locales[at + 1]?.tag, twin.title]] : [],
      );
      const title =
        titles.length > 0 ? Object.fromEntries([[locales[0]?.tag, each.title], ...titles]) : each.title || undefined;
      const found = each.link === undefined || each.isElsewhere ? undefined : pageAt(each.link, pages);
      const page = found && !seen.has(found) ? found : undefined;
      if (page) seen.add(page);
      const children = itemsOf(
        each.children,
        twins.map((twin) => twin?.children ?? []),
      );
      if (children.length > 0) return title || page ? { title, page, children } : children;
      if (page) return { title, page };
      return each.link === undefined ? [] : { title, url: urlOfLink(each.link) };
    });
  }
  return itemsOf(own, translated);
}

function pageAt(link: string, pages: Map<string, string>): string | undefined {
  const name = decodeLeniently(link)
    .slice(1)
    .replace(/\.(md|html)$/, '');
  return [`${name}.md`, nameOf(name, 'index.md')].find((each) => pages.has(each));
}
