import { slugify } from '../../../foundation/urls/slug.ts';
import { type PageFilter, textOf } from '../liquid/engine.ts';

const LETTERS: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', ß: 'ss', æ: 'ae', ø: 'o', '&': ' and ' };

/** As Eleventy's `slugify` spells Latin letters. */
export function eleventySlug(text: string): string {
  const spelled = text.toLowerCase().replace(/[äöüßæø&]/g, (letter) => LETTERS[letter] ?? letter);
  return slugify(spelled.normalize('NFD').replace(/\p{M}/gu, ''));
}

/** Eleventy's filters, and what Nunjucks has under another name or as syntax. */
export const ELEVENTY_FILTERS: Record<string, PageFilter> = {
  slug: (input) => eleventySlug(textOf(input)),
  slugify: (input) => eleventySlug(textOf(input)),
  as_list: (_, ...items) => items,
  as_object: (_, ...pairs) =>
    Object.fromEntries(pairs.filter(Array.isArray).map(([key, value]) => [textOf(key).replace(/["']/g, ''), value])),
  add: (a, b) => (typeof a === 'number' && typeof b === 'number' ? a + b : textOf(a) + textOf(b)),
  safe: (input) => input,
  log: (input) => input,
  striptags: (input) => textOf(input).replace(/<[^<>]*>/g, ''),
  lower: (input) => textOf(input).toLowerCase(),
  upper: (input) => textOf(input).toUpperCase(),
  trim: (input) => textOf(input).trim(),
  length: (input) => (typeof input === 'string' ? input.length : Object.keys(input ?? {}).length),
  dump: (input) => JSON.stringify(input),
  urlencode: (input) => encodeURIComponent(textOf(input)),
};
