import { baseOf, withoutExtension } from '../../../foundation/files/names.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../foundation/json/json.ts';
import type { FieldsReader } from '../../compile/markdown/dialect.ts';
import { filledIn, typedPermalink, usualPath } from './permalink.ts';

/** These name a time that the file system or git knows. */
const FILE_DATE = /^\s*(git )?(last modified|created)\s*$/i;

/** Runs the Liquid in a permalink or a computed title, and gives a page the URL that Eleventy would. */
export const eleventyFields: FieldsReader = (fields, { name }) => {
  const { eleventyComputed: computed, eleventyNavigation: navigation } = fields;
  const date: JsonObject = FILE_DATE.test(String(fields.date)) ? { date: null } : {};
  const permalink = permalinkOf({ ...fields, ...date }, name);
  const title =
    (isJsonObject(computed) && typeof computed.title === 'string' && filledIn(computed.title, fields, name)) ||
    undefined;
  return {
    ...date,
    ...(permalink !== undefined && { permalink }),
    ...(title !== undefined && { title }),
    ...(isJsonObject(navigation) &&
      typeof navigation.order === 'number' && { order: fields.order ?? navigation.order }),
    ...(fields.eleventyExcludeFromCollections === true && { sitemap: false, search: false, prev: false, next: false }),
  };
};

/** A permalink that cannot be run is left as it is, so that the build says so. */
function permalinkOf(fields: JsonObject, name: string): Json | undefined {
  const typed = typedPermalink(fields);
  if (typeof typed === 'string') {
    const filled = filledIn(typed, fields, name);
    if (filled === undefined) return fields.permalinkFallback ?? typed;
    return filled === '' || filled === 'false'
      ? false
      : `/${filled}`.replace(/\/(\.?\/)+/g, '/').replaceAll(':', '%3A');
  }
  if (typed !== undefined) return undefined;
  const stem = withoutExtension(name);
  const isElsewhere = usualPath(name) !== `/${stem}/` || fields.slug !== undefined;
  return isElsewhere && baseOf(stem) !== 'index' ? usualPath(name).replace(/[%:{}]/g, encodeURIComponent) : undefined;
}
