import { slugify } from '../../../foundation/urls/slug.ts';
import { type PageFilter, textOf } from '../liquid/engine.ts';

const LETTERS: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', ß: 'ss', æ: 'ae', ø: 'o', '&': ' and ' };

/** As Eleventy's `slugify` spells Latin letters. */
export function eleventySlug(text: string): string {
  const spelled = text.toLowerCase().replace(/[äöüßæø&]/g, (letter) => LETTERS[letter] ?? letter);
  return slugify(spelled.normalize('NFD').replace(/\p{M}/gu, ''));
}

/** Eleventy's filters, and those of Nunjucks that Liquid has under another name. */
export const ELEVENTY_FILTERS: Record<string, PageFilter> = {
  slug: (input) => eleventySlug(textOf(input)),
  slugify: (input) => eleventySlug(textOf(input)),
  safe: (input) => input,
  log: (input) => input,
  lower: (input) => textOf(input).toLowerCase(),
  upper: (input) => textOf(input).toUpperCase(),
  trim: (input) => textOf(input).trim(),
  length: (input) => (typeof input === 'string' ? input.length : Object.keys(input ?? {}).length),
  dump: (input) => JSON.stringify(input),
  urlencode: (input) => encodeURIComponent(textOf(input)),
};
