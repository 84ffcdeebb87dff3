import { listAt, objectAt, textAt } from '../../../../core/build/dialects/values/values.ts';
import type { NavItem } from '../../../../core/foundation/config/nav-items.ts';
import type { Listed } from './nav.ts';
import type { Settings } from './settings.ts';

/** Just the Docs: `parent` names a page by its title. Numbers in `nav_order` come first, then texts, then titles. */
export function byParents(pages: Listed[], { config }: Settings): NavItem[] | undefined {
  const shown = pages.filter(
    ({ fields, collection }) => fields.title && fields.nav_exclude !== true && collection !== 'posts',
  );
  if (!shown.some(({ fields }) => fields.nav_order !== undefined || fields.has_children)) return undefined;
  const cased = (text: string) => (config.nav_sort === 'case_insensitive' ? text.toLowerCase() : text);
  const rankOf = ({ fields }: Listed): [number, number | string] => {
    const value = fields.nav_order ?? fields.title;
    const group = (fields.nav_order === undefined ? 2 : 0) + Number(typeof value !== 'number');
    return [group, typeof value === 'number' ? value : cased(String(value))];
  };
  const sorted = shown.toSorted((a, b) => {
    const [[groupOfA, keyOfA], [groupOfB, keyOfB]] = [rankOf(a), rankOf(b)];
    return groupOfA - groupOfB || Number(keyOfA > keyOfB) - Number(keyOfA < keyOfB);
  });
  const byParent = Map.groupBy(sorted, ({ collection, fields }) => `${collection}\n${textAt(fields, 'parent') ?? ''}`);
  const placed = new Set<Listed>();
  function below(collection: string | undefined, titles: string[]): NavItem[] {
    return (byParent.get(`${collection}\n${titles.at(-1) ?? ''}`) ?? []).flatMap((page) => {
      const [grandParent, ancestor] = [textAt(page.fields, 'grand_parent'), textAt(page.fields, 'ancestor')];
      if (
        placed.has(page) ||
        (grandParent && grandParent !== titles.at(-2)) ||
        (ancestor && !titles.includes(ancestor))
      )
        return [];
      placed.add(page);
      const children = below(collection, [...titles, String(page.fields.title)]);
      if (/^(desc|reversed)$/.test(`${page.fields.child_nav_order}`)) children.reverse();
      return { page: page.name, ...(children.length > 0 && { children }) };
    });
  }
  const groups = Object.entries(objectAt(config, 'just_the_docs', 'collections')).flatMap(([label, options]) => {
    const children = objectAt(options).nav_exclude === true ? [] : below(label, []);
    return children.length > 0 ? { title: textAt(options, 'name') ?? label, children } : [];
  });
  const links = listAt(config, 'nav_external_links').map((each) => ({
    title: textAt(each, 'title'),
    url: textAt(each, 'url'),
  }));
  const items = [...below(undefined, []), ...links, ...groups];
  return placed.size > 0 ? items : undefined;
}
