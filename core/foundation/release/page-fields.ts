import type { Config } from '../config/config.ts';
import { isJsonObject, type Json, type JsonObject } from '../json/json.ts';
import type { PageRoute, PageSummary } from './rows.ts';

/** The first of these values that is a number or non-blank text, as trimmed text. */
export function firstText(...values: (Json | undefined)[]): string | undefined {
  return values
    .map((value) => (typeof value === 'string' || typeof value === 'number' ? String(value).trim() : ''))
    .find(Boolean);
}

export function titleOf(summary: PageSummary, { site }: Config): string {
  return summary.title || (site.title ?? 'Home');
}

export function descriptionOf(route: PageRoute | undefined): string | undefined {
  return firstText(route?.fields.description, route?.excerpt);
}

/** `author: Ada`, `author: { name: Ada }`, or a list of either. */
export function authorNames(author: Json | undefined): string[] {
  return [author].flat().flatMap((each) => firstText(isJsonObject(each) ? each.name : each) ?? []);
}

export function seoOverrides(fields: JsonObject = {}): JsonObject {
  const overrides = fields.seo ?? fields._seo;
  return isJsonObject(overrides) ? overrides : {};
}

export function isYes(value: Json | undefined): boolean {
  return /^(true|yes|on|1)$/i.test(String(value));
}

/** Whether a page asks search engines to leave it out. The head and the sitemap must agree on it. */
export function isNoindex(fields: JsonObject = {}): boolean {
  const { noindex = fields.noindex, robots } = seoOverrides(fields);
  return isYes(noindex) || /\b(noindex|none)\b/i.test(String(robots));
}

export function isoDate(instant: number): string {
  return new Date(instant).toISOString().replace('.000Z', 'Z');
}
