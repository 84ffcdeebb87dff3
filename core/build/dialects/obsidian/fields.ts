import { indexRankOf } from '../../../foundation/collections/content-nodes.ts';
import { pageFormatOf } from '../../../foundation/files/category.ts';
import { baseOf, extensionOf, withoutExtension } from '../../../foundation/files/names.ts';
import type { JsonObject } from '../../../foundation/json/json.ts';
import { valueNamed } from '../../compile/fields/other-tools.ts';
import { parseBoolean } from '../../compile/fields/read-fields.ts';
import type { FieldsReader } from '../../compile/markdown/dialect.ts';
import { textsAt } from '../values/values.ts';

/** Whether a note is marked for Obsidian Publish, or for the Digital Garden plugin. */
export function isMarkedPublic(fields: JsonObject): boolean {
  return ['publish', 'dg-publish'].some((key) => parseBoolean(valueNamed(fields, key) ?? null) === true);
}

export const obsidianFields: FieldsReader = (fields, { file, name }) => {
  const read: JsonObject = {};
  if (fields.requirePublish === true && !isMarkedPublic(fields)) read.draft = true;
  if (pageFormatOf(extensionOf(name)) !== 'markdown') return read;
  const base = withoutExtension(baseOf(file));
  if (fields.title === undefined && indexRankOf(base) < 0) read.title = base;

  const tags = [...textsAt(fields.tags), ...textsAt(fields.tag)].flatMap((tag) =>
    tag.split(/[\s,]+/).map((each) => each.replace(/^#/, '')),
  );
  if (tags.length > 0) read.tags = [...new Set(tags.filter(Boolean))];

  const permalink = fields.permalink ?? fields['dg-permalink'];
  if (typeof permalink === 'string') read.permalink = permalink;
  // With a slash first an alias would claim its path. Here it is a name, and gives way to any page.
  const aliases = [...textsAt(fields.aliases), ...textsAt(fields.alias)].map((alias) => alias.replace(/^\/+/, ''));
  if (typeof permalink === 'string') aliases.push(withoutExtension(name).replace(/[%?#]/g, encodeURIComponent));
  if (aliases.length > 0) read.aliases = [...new Set(aliases)];
  return read;
};
