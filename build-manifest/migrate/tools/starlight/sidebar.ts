import { rooted } from '../../../../core/build/dialects/values/urls.ts';
import { listAt, objectAt, textAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import type { NavItem } from '../../../../core/foundation/config/nav-items.ts';
import { isWithin, join, nameBelow, withoutExtension } from '../../../../core/foundation/files/names.ts';
import type { Json } from '../../../../core/foundation/json/json.ts';
import { nameOf } from '../../old-site/names.ts';
import { isCode } from '../../old-site/script.ts';
import type { OldDoc } from './docs.ts';
import type { Locales } from './locales.ts';

interface Placed {
  item: NavItem;
  order: number;
  slug: string;
}

/** Makes `nav` of Starlight's sidebar. It names the pages of the default locale. */
export class Sidebar {
  readonly #docs: OldDoc[];
  readonly #bySlug: Map<string, OldDoc>;
  readonly #locales: Locales;
  readonly #note: (code: string, message: string) => void;

  constructor(docs: OldDoc[], locales: Locales, note: (code: string, message: string) => void) {
    const { defaultFolder, folders } = locales;
    this.#docs = docs.filter(({ name }) =>
      defaultFolder ? isWithin(name, defaultFolder) : !folders.some((folder) => isWithin(name, folder)),
    );
    this.#bySlug = new Map(docs.map((doc) => [doc.slug, doc]));
    this.#locales = locales;
    this.#note = note;
  }

  nav(sidebar: Json | undefined): NavItem[] {
    const items = this.#items(sidebar);
    return items.length > 0 ? items : this.#generated(this.#locales.defaultFolder).map(({ item }) => item);
  }

  #items(items: Json | undefined): NavItem[] {
    return listAt(items).flatMap((item) => this.#item(item));
  }

  #item(item: Json): NavItem[] {
    const title = this.#title(item);
    const slug = textAt(item) ?? textAt(item, 'slug');
    const link = textAt(item, 'link');
    if (isCode(item)) this.#note('SETTING_IS_CODE', 'A part of the sidebar is code, which is not run');
    else if (valueAt(item, 'items') !== undefined || valueAt(item, 'autogenerate') !== undefined) {
      const folder = textAt(item, 'autogenerate', 'directory');
      const generated = folder === undefined ? [] : this.#generated(nameOf(this.#locales.defaultFolder, folder));
      const children = [...generated.map((each) => each.item), ...this.#items(valueAt(item, 'items'))];
      return title && children.length > 0 ? [{ title, children }] : children;
    } else if (slug !== undefined || link !== undefined) {
      const doc = this.#bySlug.get(nameOf(this.#locales.defaultFolder, (slug ?? link ?? '').replace(/^index$/, '')));
      if (doc) return [{ title, page: doc.name }];
      if (link !== undefined && title) return [{ title, url: rooted(link) }];
      this.#note('SETTING_DROPPED', `The sidebar names the page ${slug}, and there is none`);
    }
    return [];
  }

  #title(item: Json): NavItem['title'] {
    const labels = { ...objectAt(item, 'label'), ...objectAt(item, 'translations') };
    const titles = Object.entries(labels).flatMap(([language, title]) => {
      const locale = this.#locales.byLanguage.get(language);
      return locale && typeof title === 'string' && title ? [[locale, title]] : [];
    });
    const label = textAt(item, 'label');
    if (titles.length === 0) return label;
    return { ...(label && { [this.#locales.default]: label }), ...Object.fromEntries(titles) };
  }

  /** By `sidebar.order` and then by slug. A folder has the lowest order of its pages. */
  #generated(folder: string): Placed[] {
    const shown = this.#docs.filter(
      ({ name, fields, slug }) =>
        isWithin(name, folder) && valueAt(fields, 'sidebar', 'hidden') !== true && !/(^|\/)404$/.test(slug),
    );
    const groups = Map.groupBy(shown, ({ name }) => withoutExtension(nameBelow(folder, name)).replace(/\/.*/s, ''));
    const placed = [...groups].flatMap(([key, docs]): Placed[] => {
      const path = join(folder, key);
      const own = docs.filter(({ name }) => withoutExtension(name) === path).map(placedDoc);
      if (own.length === docs.length) return own;
      const inside = sorted([...own, ...this.#generated(path)]);
      const item = { title: key, children: inside.map((each) => each.item) };
      return [{ item, order: inside[0]?.order ?? Number.MAX_VALUE, slug: path }];
    });
    return sorted(placed);
  }
}

function placedDoc({ name, slug, fields }: OldDoc): Placed {
  const order = valueAt(fields, 'sidebar', 'order');
  return { item: { page: name }, order: typeof order === 'number' ? order : Number.MAX_VALUE, slug };
}

function sorted(placed: Placed[]): Placed[] {
  return placed.sort((a, b) => a.order - b.order || a.slug.localeCompare(b.slug, 'en'));
}
