import type { JsonObject } from '../../../foundation/json/json.ts';
import { firstText, isYes } from '../../../foundation/release/page-fields.ts';
import { valueNamed } from '../../compile/fields/other-tools.ts';
import { validDate } from '../values/dates.ts';

/** Whether Hugo writes no file for the page. */
export function isUnrendered(fields: JsonObject): boolean {
  return isYes(valueNamed(fields, 'headless')) || /^(never|link|false)$/i.test(buildOption(fields, 'render'));
}

export function buildOption(fields: JsonObject, option: string): string {
  return String(valueNamed(valueNamed(fields, 'build', '_build'), option));
}

/** The first of these keys that holds a date, as it is typed. Hugo writes the year 1 for a date that is not set. */
export function dateNamed(fields: JsonObject, ...keys: string[]): string | undefined {
  return keys.map((key) => firstText(valueNamed(fields, key))).find((typed) => typed && instantOf(typed) !== undefined);
}

export function dateOf(fields: JsonObject): string | undefined {
  return dateNamed(fields, 'date', 'publishDate', 'pubDate', 'published', 'lastmod', 'modified');
}

export function instantOf(typed: string): number | undefined {
  return typed.startsWith('0001') ? undefined : validDate(typed);
}
