import { decodeHTMLStrict } from 'entities/decode';
import { Drop as Keyword } from 'liquidjs';
import { Captured, escapeHtml, Html } from '../../html/html.ts';
import { after } from './driver.ts';
import { Drop } from './drop.ts';

export function hasTags(html: Html): boolean {
  return /<[a-z/!?]/i.test(html.markup);
}

export function decode(markup: string): string {
  return markup.includes('&') ? decodeHTMLStrict(markup) : markup;
}

/**
 * A value as a plain string, to compare, look up or encode. Markup with no tags is the text that it shows, so a
 * captured `Q&A` is `Q&A` again. Markup with tags is its source.
 */
export function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value === undefined || value === null) return '';
  if (typeof value !== 'object') return String(value);
  if (value instanceof Html) return hasTags(value) ? value.markup : decode(value.markup);
  if (value instanceof Date) return value.toJSON() ?? '';
  if (Array.isArray(value)) return textOf(stringOf(value));
  if (value instanceof Keyword) return '';
  // Data may have a key called `toString`.
  return value instanceof Drop ? value.toString() : '[object Object]';
}

/** A value as it is written out. */
export function markupOf(value: unknown): string {
  if (value instanceof Html) return value.markup;
  return Array.isArray(value) ? value.map(markupOf).join('') : escapeHtml(textOf(value));
}

/** A value as plain text or as `Html`. */
export function stringOf(value: unknown): string | Html {
  if (value instanceof Html) return value;
  return Array.isArray(value) ? concatenate(value.map(stringOf)) : textOf(value);
}

/** Text if every part is text. Otherwise markup, in which the parts that were text are escaped. */
export function concatenate(parts: readonly (string | Html)[]): string | Html {
  const html = parts.find((part) => part instanceof Html);
  // `+` shares the parts where `join` would copy them, which keeps `append` in a loop linear.
  let whole = '';
  for (const part of parts) whole += html ? markupOf(part) : part;
  return html ? like(html, whole) : whole;
}

/** New markup of the same kind as `source`. */
export function like(source: Html, markup: string): Html {
  return source instanceof Captured ? new Captured(markup) : new Html(markup);
}

/** The characters or items of a value, as a measure of the work of going through it. */
export function lengthOf(value: unknown): number {
  if (value instanceof Html) return value.markup.length;
  return typeof value === 'string' || Array.isArray(value) ? value.length : 0;
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
  return !(value instanceof Html || value instanceof Date || value instanceof Drop || value instanceof Keyword);
}

/** The list or mapping that a drop stands for, perhaps as a promise. Any other value is itself. */
export function contentsOf(value: unknown): unknown {
  return value instanceof Drop ? after(value.liquidValue(), (contents) => contents ?? value) : value;
}

/** What a list filter works on: a single value is a list of one. */
export function listOf(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  return value === undefined || value === null || value instanceof Keyword ? [] : [value];
}

/** The items that a loop iterates over. A mapping gives its pairs, and a string that is not empty is one item. */
export function itemsOf(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  if (isMapping(value)) return Object.entries(value);
  return lengthOf(value) > 0 ? [value] : [];
}

export function numberOf(value: unknown): number {
  return typeof value === 'number' ? value : Number(textOf(value)) || 0;
}

export function isTruthy(value: unknown): boolean {
  return value !== undefined && value !== null && value !== false;
}
