import { join, nameBelow } from '../../../foundation/files/names.ts';
import type { Json, JsonObject } from '../../../foundation/json/json.ts';
import type { FieldsReader, PageInSite } from '../../compile/markdown/dialect.ts';
import { valueAt } from '../values/values.ts';
import { dayOfPost, slugOf } from './addresses.ts';
import { placeOf } from './links.ts';

export const docusaurusFields: FieldsReader = (fields, page) => {
  const isUnlisted = fields.unlisted === true;
  const implied: Record<string, Json | undefined> = {
    ...address(fields, page),
    // Edgefold has no page that answers and is in no list, so the page waits for its owner's word.
    draft: isUnlisted ? (fields.draft ?? true) : undefined,
    seo: isUnlisted ? (fields.seo ?? { noindex: true }) : undefined,
    search: isUnlisted ? false : undefined,
    toc: fields.hide_table_of_contents === true ? false : undefined,
    updatedAt: fields.updatedAt ?? valueAt(fields.last_update, 'date'),
    author: fields.author ?? authorsOf(fields.authors, page.config.site.authors),
    tags: Array.isArray(fields.tags) ? fields.tags.map((tag) => valueAt(tag, 'label') ?? tag) : undefined,
  };
  return Object.fromEntries(
    Object.entries(implied).flatMap(([key, value]) => (value === undefined ? [] : [[key, value]])),
  );
};

/** `contentPlugin` comes from the config's `defaults`, and says whose rules give the page its URL. */
function address(fields: JsonObject, { file, name, config }: PageInSite): JsonObject {
  const plugin = fields.contentPlugin;
  if (plugin !== 'docs' && plugin !== 'blog' && plugin !== 'pages') return {};
  const place = placeOf(file, config);
  const below = nameBelow(place, name);
  const path = join(place, slugOf(plugin, below, fields)).replace(/[{}]/g, encodeURIComponent);
  const day = plugin === 'blog' && !fields.date ? dayOfPost(below) : undefined;
  return { permalink: `/${path}`, ...(day && { date: day }) };
}

/** `known` has the name for each key of authors.yml. */
function authorsOf(authors: Json | undefined, known: Json | undefined): string | undefined {
  const names = [authors ?? []].flat().map((author) => {
    const key = valueAt(author, 'key') ?? author;
    return valueAt(author, 'name') ?? (typeof key === 'string' ? (valueAt(known, key) ?? key) : undefined);
  });
  return names.filter((name) => typeof name === 'string').join(', ') || undefined;
}
