import type { NavItem } from '../../../core/foundation/config/nav-items.ts';
import { baseOf, join, parentOf } from '../../../core/foundation/files/names.ts';
import { isReserved } from '../../../core/foundation/urls/reserved.ts';

/**
 * Edgefold passes over names that start with an underscore. This gives the place at which to mount each such folder and
 * Markdown file among `names`. A folder keeps its name unless Edgefold has a use for it, and a file loses the underscore.
 */
export function placesOfUnderscored(names: string[]): Map<string, string> {
  const taken = new Set(names);
  const outer = (name: string) => (isReserved(`/${name}`) || /^_data(\/|$)/.test(name) ? name.slice(1) : name);
  const places = new Map<string, string>();
  for (const name of names) {
    const folder = /^(?:.*\/)?_[^/]*/.exec(parentOf(name))?.[0];
    if (folder) places.set(folder, outer(folder));
    if (!/^_(?!index\.).*\.md$/i.test(baseOf(name))) continue;
    const renamed = (start: string) => join(parentOf(name), baseOf(name).replace(/^_+/, start));
    places.set(name, outer(taken.has(renamed('')) ? renamed('-') : renamed('')));
  }
  return places;
}

/** A file's name in the content, once those places are mounted. */
function placedName(name: string, places: Map<string, string>): string {
  const folder = /^(?:.*\/)?_[^/]*/.exec(parentOf(name))?.[0] ?? '';
  return places.get(name) ?? (places.get(folder) ?? folder) + name.slice(folder.length);
}

/** The same items of `nav`, with the names that their pages and folders have in the content. */
export function placedNav(items: NavItem[], places: Map<string, string>): NavItem[] {
  return items.map(({ page, folder, children, ...rest }) => ({
    ...rest,
    page: page && placedName(page, places),
    folder: folder && placedName(`${folder}/`, places).slice(0, -1),
    children: children && placedNav(children, places),
  }));
}
