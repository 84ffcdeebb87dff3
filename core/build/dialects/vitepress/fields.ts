import { parentOf, resolveName } from '../../../foundation/files/names.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../foundation/json/json.ts';
import { splitLocaleFolder } from '../../../foundation/locales/locales.ts';
import type { FieldsReader, PageInSite } from '../../compile/markdown/dialect.ts';
import { isFullUrl } from '../values/urls.ts';

/** The layouts of VitePress's own theme, which name no template here. */
const THEME_LAYOUTS = ['doc', 'page', 'home', 'false'];

/** A home page's `hero` and `features` become blocks, and the switches for parts of a page get Edgefold's names. */
export const vitepressFields: FieldsReader = (fields, page) => {
  const blocks =
    fields.layout === 'home' && !fields.blocks
      ? [...heroOf(fields.hero, page), ...featuresOf(fields.features, page)]
      : [];
  return {
    ...(blocks.length > 0 && { blocks }),
    ...((fields.outline === false || fields.aside === false) && { toc: false }),
    ...(THEME_LAYOUTS.includes(String(fields.layout)) && { layout: null }),
    ...(fields.editLink === false && { editUrl: false }),
    ...(fields.layout === 'home' && { sidebar: false, prev: false, next: false }),
  };
};

function heroOf(hero: Json | undefined, page: PageInSite): JsonObject[] {
  if (!isJsonObject(hero)) return [];
  const [title, ...rest] = [hero.name, hero.text, hero.tagline].filter(isText);
  if (title === undefined) return [];
  const actions = objectsIn(hero.actions).flatMap(({ text, link }) =>
    isText(text) && isText(link) ? { label: text, url: urlOfLink(link, page) } : [],
  );
  const image = [hero.image, ...objectsIn(hero.image).flatMap(({ src, light }) => [src, light])].find(isText);
  return [{ _block: 'hero', title, text: rest.join('\n\n'), actions, ...(image && { image }) }];
}

function featuresOf(features: Json | undefined, page: PageInSite): JsonObject[] {
  const items = objectsIn(features).flatMap(({ title, details, link }) =>
    isText(title)
      ? { title, ...(isText(details) && { text: details }), ...(isText(link) && { url: urlOfLink(link, page) }) }
      : [],
  );
  return items.length > 0 ? [{ _block: 'features', items }] : [];
}

/** A block takes a URL, where VitePress also takes a file's name, or a path from the page. */
function urlOfLink(link: string, { name, config }: PageInSite): string {
  if (isFullUrl(link) || link.startsWith('#')) return link;
  const path = link.startsWith('/') ? link.slice(1) : (resolveName(parentOf(name), link) ?? '');
  const { locale, rest } = splitLocaleFolder(path, config.locales);
  return encodeURI(
    `/${locale === config.locales.default ? rest : path}`.replace(/(\/index)?\.(md|html)(?=#|$)/, '') || '/',
  ).replaceAll('%25', '%');
}

function objectsIn(value: Json | undefined): JsonObject[] {
  return [value].flat().filter(isJsonObject);
}

function isText(value: Json | undefined): value is string {
  return typeof value === 'string' && value.trim() !== '';
}
