import { textAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import type { NavItem } from '../../../../core/foundation/config/nav-items.ts';
import { inOrder } from '../../old-site/menus.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import type { Template } from './templates.ts';

const MAX_IN_A_MENU = 8;

/** `eleventyNavigation`: a tree becomes `nav`, and a flat list the main menu. `nameOf` gives nothing for a page that is gone. */
export function navigationOf(templates: Template[], nameOf: (template: Template) => string | undefined): NewConfig {
  const items = templates
    .map((template) => {
      const at = (key: string) => textAt(template.fields, 'eleventyNavigation', key);
      const title = at('title') ?? at('key') ?? '';
      const order = Number(valueAt(template.fields, 'eleventyNavigation', 'order') ?? 0);
      const url = at('url') ?? (template.url || undefined);
      return {
        key: at('key'),
        parent: at('parent'),
        title,
        order,
        url,
        page: at('url') ? undefined : nameOf(template),
      };
    })
    .filter(({ key, url }) => key && url)
    .sort((a, b) => a.order - b.order);

  const placed = new Set<unknown>();
  function below(list: typeof items): NavItem[] {
    return list.flatMap((item) => {
      if (placed.has(item)) return [];
      placed.add(item);
      const { key, title, page, url } = item;
      const children = below(items.filter(({ parent }) => parent === key));
      return children.length > 0 ? { title, page, children } : page ? { title, page } : { title, url };
    });
  }
  const tops = items.filter(({ parent }) => parent === undefined);
  if (items.some(({ parent }) => tops.some(({ key }) => key === parent))) return { nav: below(tops) };
  // A layout asks for the children of a key that no page has, so each such key is a menu.
  const groups = Map.groupBy(items, ({ parent }) => parent);
  const main =
    groups.get(undefined) ??
    [...groups.values()].sort((a, b) => b.length - a.length).find((group) => group.length <= MAX_IN_A_MENU) ??
    [];
  const links = (some: typeof items) => inOrder(some.map(({ title, url = '' }) => ({ title, url })));
  return {
    menus: {
      main: links(main),
      footer: links(items.filter((item) => !main.includes(item)).slice(0, 2 * MAX_IN_A_MENU)),
    },
  };
}
