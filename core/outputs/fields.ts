import type { Config } from '../config/config.ts';
import { isJsonObject, type Json } from '../json.ts';
import type { Card, PageRoute } from '../release/rows.ts';

/** The first of these free-form values that is text with something in it. */
export function firstText(...values: (Json | undefined)[]): string | undefined {
  return values
    .map((value) => (typeof value === 'string' || typeof value === 'number' ? String(value).trim() : ''))
    .find(Boolean);
}

export function titleOf(card: Card, { site }: Config): string {
  return card.title || (site.title ?? 'Home');
}

export function summaryOf(route: PageRoute | undefined): string | undefined {
  return firstText(route?.fields.description, route?.excerpt);
}

/** `author: Ada`, `author: { name: Ada }`, or a list of either. */
export function authorNames(author: Json | undefined): string[] {
  return [author].flat().flatMap((each) => firstText(isJsonObject(each) ? each.name : each) ?? []);
}

/** A page's own authors, else the site's. */
export function authorsOf({ fields }: PageRoute, { site }: Config): string[] {
  const own = authorNames(fields.author ?? fields.authors);
  return own.length > 0 ? own : authorNames(site.author);
}

export function isoDate(instant: number): string {
  return new Date(instant).toISOString().replace('.000Z', 'Z');
}
