import { baseOf, join, parentOf, resolveName, withoutExtension } from '../../../foundation/files/names.ts';
import type { JsonObject } from '../../../foundation/json/json.ts';
import { textAt } from '../values/values.ts';

// In this file, `name` is a file's path below the folder of its plugin, and a slug is a path below the plugin's URL.

export type ContentPlugin = 'docs' | 'blog' | 'pages';

/** A second number right after the first makes a date or a version. */
const ORDERING_NUMBER = /^(\d+)(?![-_.]?\d)\s*[-_.]+\s*(?=[^-_.\s])/;
const DATE_IN_NAME = /^(.*)(\d{4})[-/](\d\d?)[-/](\d\d?)[-/]?(.*)$/s;

export function splitNumber(name: string): { number?: number; rest: string } {
  const [prefix = '', digits] = ORDERING_NUMBER.exec(name) ?? [];
  return { number: digits === undefined ? undefined : Number(digits), rest: name.slice(prefix.length) };
}

/** Whether a doc stands for its folder. */
export function isFolderDoc(name: string): boolean {
  const stem = withoutExtension(baseOf(name)).toLowerCase();
  return ['index', 'readme', baseOf(parentOf(name)).toLowerCase()].includes(stem);
}

/** The name by which sidebars and menus know a doc. */
export function docId(name: string, fields: JsonObject): string {
  const stem = withoutExtension(name);
  const plain =
    fields.parse_number_prefixes === false ? stem : stem.replace(/[^/]+/g, (each) => splitNumber(each).rest);
  return join(parentOf(plain), textAt(fields.id) ?? baseOf(plain));
}

/** The day that a post's path gives, such as 2024-3-05. */
export function dayOfPost(name: string): string | undefined {
  return DATE_IN_NAME.exec(name)?.slice(2, 5).join('-');
}

/** It has no slash at either end. */
export function slugOf(plugin: ContentPlugin, name: string, fields: JsonObject): string {
  const slug = textAt(fields.slug);
  if (slug !== undefined && (plugin !== 'docs' || slug.startsWith('/'))) return resolveName('', slug) ?? '';
  if (plugin === 'docs') {
    const id = docId(name, fields);
    if (slug !== undefined) return resolveName(parentOf(id), slug) ?? '';
    return isFolderDoc(name) ? parentOf(id) : id;
  }
  const stem = withoutExtension(name).replace(plugin === 'blog' ? /\/index$/ : /(?:^|\/)index$/, '');
  const [, folder, year, month, day, rest] = (plugin === 'blog' && DATE_IN_NAME.exec(stem)) || [];
  return year ? (resolveName('', `${year}/${month}/${day}/${folder}${rest}`) ?? '') : stem;
}
