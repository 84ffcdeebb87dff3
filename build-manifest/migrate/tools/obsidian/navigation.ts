import type { NavItem } from '../../../../core/foundation/config/nav-items.ts';
import { baseOf, isWithin, join, nameBelow } from '../../../../core/foundation/files/names.ts';

/** A folder's notes and folders: those that `order` lists come first, then folders, then notes, each by name. */
export function navOf(notes: string[], order: string[], folder = ''): NavItem[] {
  const within = notes.filter((note) => isWithin(note, folder));
  const names = new Set(within.map((note) => join(folder, nameBelow(folder, note).split('/', 1).join())));
  const rank = (name: string) =>
    order.includes(name) ? order.indexOf(name) : order.length + Number(within.includes(name));
  return [...names]
    .sort((a, b) => rank(a) - rank(b) || a.localeCompare(b, 'en', { numeric: true }))
    .map((name) => {
      if (within.includes(name)) return { page: name };
      const isOrdered = order.some((each) => each.startsWith(`${name}/`));
      return isOrdered
        ? { title: baseOf(name), children: navOf(within, order, name) }
        : { title: baseOf(name), folder: name };
    });
}
