import { isJsonObject, type Json, type JsonObject } from '../../../foundation/json/json.ts';
import { firstText, isYes } from '../../../foundation/release/page-fields.ts';
import { originOf, valueNamed } from '../../compile/fields/other-tools.ts';
import type { FieldsReader } from '../../compile/markdown/dialect.ts';
import { encodeSigns } from '../values/urls.ts';
import { buildOption, dateNamed, dateOf, isUnrendered } from './keys.ts';
import { fieldsInName, type Place, pathOf, placeOf } from './page-path.ts';

const LONG_AGO = '1970-01-01';

export const hugoFields: FieldsReader = (own, { name, config }) => {
  const place = placeOf(name, config);
  const inName = fieldsInName(own, place);
  const fields = { ...own, ...inName };
  const { path, isUsual } = pathOf(fields, place, config);
  const cover = valueNamed(fields, 'cover');
  const isUnlisted = /^(never|false)$/i.test(buildOption(fields, 'list'));
  const absent = Object.entries({
    ...Object.fromEntries(config.taxonomies.map(({ field }) => [field, termsOf(field, fields)])),
    permalink: isUsual ? undefined : encodeSigns(path, /[%:{}]/g),
    date: dateNamed(fields, 'publishDate', 'pubDate'),
    lastmod: dateNamed(fields, 'modified'),
    excerpt: firstText(valueNamed(fields, 'summary')),
    translationGroup: firstText(valueNamed(fields, 'translationKey')),
    author: valueNamed(fields.params, 'author'),
    image: firstText(valueNamed(cover, 'image'), ...[valueNamed(fields, 'images')].flat()),
  }).filter(([key, value]) => value !== undefined && (fields[key] ?? null) === null);
  return {
    ...inName,
    ...(Object.fromEntries(absent) as JsonObject),
    ...hidingOf(fields, place),
    ...menuOf(fields),
    ...(typeof fields.author === 'string' && { author: fields.author.replace(/\[([^[\]]+)\]\([^()]*\)/g, '$1') }),
    ...(place.kind !== 'page' && fields.slug !== undefined && { slug: null }),
    ...(fields.weight === 0 && { weight: null }),
    ...((isUnlisted || isYes(valueNamed(fields.sitemap, 'disable'))) && { sitemap: false }),
    ...(isUnlisted && { search: false }),
  };
};

export function termsOf(taxonomy: string, fields: JsonObject): Json | undefined {
  return valueNamed(fields, taxonomy) ?? valueNamed(fields.params, taxonomy);
}

export function hidingOf(fields: JsonObject, { kind, isIndex, locale }: Place): JsonObject {
  const isDraft = fields.draft === true && !isYes(fields.buildDrafts);
  const due = fields.publishAt ?? (kind === 'page' ? dateOf(fields) : undefined);
  const from = isYes(fields.buildFuture) ? originOf('publishAt', fields, false) && LONG_AGO : due;
  // Hugo publishes nothing of a draft's folder.
  const rules = [valueNamed(fields, 'cascade') ?? [], { draft: true, target: { lang: locale } }].flat();
  return {
    ...((fields.draft === true || isUnrendered(fields)) && { draft: isDraft || isUnrendered(fields) }),
    ...(isDraft && isIndex && kind !== 'home' && { cascade: rules }),
    ...(from && { publishAt: from }),
  };
}

/** Menus here have one level, so an entry with a parent is left out. */
function menuOf(fields: JsonObject): JsonObject {
  const typed = valueNamed(fields, 'menus', 'menu');
  if (!typed) return {};
  const entries: [string, Json][] = isJsonObject(typed)
    ? Object.entries(typed)
    : [typed].flat().map((name) => [String(name), {}]);
  const kept = entries.filter(([, entry]) => !valueNamed(entry, 'parent'));
  const itemOf = (entry: Json): JsonObject => ({
    title: firstText(valueNamed(entry, 'name'), valueNamed(fields, 'linkTitle'), valueNamed(entry, 'title')) ?? null,
    order: valueNamed(entry, 'weight', 'order') ?? null,
  });
  return { menu: Object.fromEntries(kept.map(([name, entry]) => [name, itemOf(entry)])) };
}
