import { baseOf, withoutExtension } from '../../../foundation/files/names.ts';
import { isJsonObject, type JsonObject } from '../../../foundation/json/json.ts';
import type { FieldsReader } from '../../compile/markdown/dialect.ts';

/** What each word under Material's `hide` turns off. */
const HIDDEN: Record<string, JsonObject> = {
  navigation: { sidebar: false },
  toc: { toc: false },
  footer: { prev: false, next: false },
};

export const mkdocsFields: FieldsReader = ({ hide, search, template, permalink, slug, title }, { name }) => ({
  // A blog's pattern has this for Material's {slug}.
  ...(String(permalink).includes('{postSlug}') && { postSlug: slug ?? title ?? withoutExtension(baseOf(name)) }),
  ...Object.assign({}, ...Object.keys(HIDDEN).map((part) => [hide].flat().includes(part) && HIDDEN[part])),
  ...(isJsonObject(search) && { search: search.exclude !== true }),
  // It names a Jinja template of the old theme.
  ...(typeof template === 'string' && template.endsWith('.html') && { template: null }),
});
