import { prefixOf, type SiteRules } from '../../../../core/build/dialects/hugo/page-path.ts';
import { listAt, objectAt, textAt } from '../../../../core/build/dialects/values/values.ts';
import { withoutExtension } from '../../../../core/foundation/files/names.ts';
import type { Json } from '../../../../core/foundation/json/json.ts';
import { respell } from '../../../../core/foundation/urls/respell.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import type { Page } from './pages.ts';
import type { Settings } from './settings.ts';

type Menus = NonNullable<NewConfig['menus']>;

/** Menus here have one level, so an entry that only opens others gives way to the first of them. */
export function menusOf({ languages }: Settings, pages: Page[], rules: SiteRules): Menus {
  const menus: Menus = {};
  for (const { tag, config } of languages.filter(({ isDisabled }) => !isDisabled)) {
    const prefix = prefixOf(tag, rules);
    function urlOf(entry: Json | undefined): string | undefined {
      const reference = textAt(entry, 'pageref');
      if (reference === undefined) {
        const url = textAt(entry, 'url');
        return !url || url === '#' ? undefined : url.replace(/^(?![a-z]+:|[/#])/i, `${prefix}/`);
      }
      const node = withoutExtension(nameOf(reference))
        .replace(/(^|\/)_?index$/, '')
        .toLowerCase();
      const page = pages.find(({ place }) => place.locale === tag && place.node.toLowerCase() === node);
      return page?.path ?? `${prefix}/${node && `${respell(node, rules.urls)}/`}`;
    }
    for (const [name, typed] of Object.entries({ ...objectAt(config, 'menu'), ...objectAt(config, 'menus') })) {
      const entries = listAt(typed);
      const items = entries.flatMap((entry) => {
        const title = textAt(entry, 'name') ?? textAt(entry, 'title');
        const id = textAt(entry, 'identifier') ?? title;
        const children = entries.filter((each) => textAt(each, 'parent') === id).flatMap((each) => urlOf(each) ?? []);
        const url = urlOf(entry) ?? children.find((each) => each.startsWith('/')) ?? children[0];
        const order = Number(textAt(entry, 'weight')) || undefined;
        const locale = rules.locales.supported.length > 1 ? tag : undefined;
        return title && url && !textAt(entry, 'parent') ? { title, url, order, locale } : [];
      });
      menus[name] = [...(menus[name] ?? []), ...items];
    }
  }
  return menus;
}
