import { isExcludedBy } from '../../foundation/config/left-out.ts';
import type { JsonObject } from '../../foundation/json/json.ts';
import { translatedKeys } from '../compile/fields/other-tools.ts';
import { parseBoolean } from '../compile/fields/read-fields.ts';
import type { PageInSite } from '../compile/markdown/dialect.ts';
import { FIELD_READERS } from '../dialects/field-readers.ts';

/** A page's own fields, with those that the config's `defaults` give it and those that its dialects read into them. */
export function withImpliedFields(own: JsonObject, page: PageInSite): JsonObject {
  let fields = withDefaults(own, page);
  for (const dialect of page.config.markdown.dialects ?? [])
    fields = { ...fields, ...FIELD_READERS[dialect]?.(fields, page) };
  return fields;
}

/** Tags are added to a page's own. Any other default yields to the page. */
export function withDefaults(own: JsonObject, { file, config }: Pick<PageInSite, 'file' | 'config'>): JsonObject {
  const matching = (config.defaults ?? []).filter(({ files }) => files.some((glob) => isExcludedBy(glob, file)));
  if (matching.length === 0) return own;
  const layers = [...matching.map(({ fields }) => withOwnKeys(fields)), own];
  const given = layers.flatMap((layer) => Object.entries(layer)).filter(([, value]) => value !== null);
  const tags = [...new Set(layers.flatMap((layer) => layer.tags ?? []))];
  return { ...own, ...Object.fromEntries(given), ...(tags.length > 0 && { tags }) };
}

/** Reads the keys that hide a page as front matter is read, so that no spelling publishes a draft. */
function withOwnKeys(defaults: JsonObject): JsonObject {
  const fields = { ...defaults };
  for (const [key, value] of Object.entries(defaults)) {
    const name = key.toLowerCase();
    if (name === 'draft') fields.draft = parseBoolean(value) !== false;
    if (name === 'published') fields.published = parseBoolean(value) ?? value;
  }
  for (const { own, value } of translatedKeys(defaults, false)) fields[own] = value;
  return fields;
}
