import type { NavItem } from '../../../core/foundation/config/nav-items.ts';

/** `nav` as one would write it: a page that needs no title is only its path. */
export function shortNav(items: NavItem[]): (NavItem | string)[] {
  return items.map(({ children, ...item }) => {
    if (children) return { ...item, children: shortNav(children) as NavItem[] };
    return item.title === undefined && item.page !== undefined ? item.page : item;
  });
}
