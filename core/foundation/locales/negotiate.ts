import { nearestLocale } from './locales.ts';

/** Holds the visitor's saved choice. The theme's language switcher sets it. */
export const LOCALE_COOKIE = 'edgefold_locale';

const MAX_RANGES = 32;

/** The saved choice, else the best of Accept-Language, else the first of `offered`, which is the default. */
export function negotiateLocale(offered: readonly string[], saved = '', acceptLanguage = ''): string | undefined {
  const chosen = offered.find((locale) => locale.toLowerCase() === saved.toLowerCase());
  if (chosen) return chosen;
  const ranges = acceptLanguage.split(',', MAX_RANGES).map((range) => {
    const [tag = '', ...parameters] = range.split(';').map((part) => part.trim().toLowerCase());
    const quality = parameters.find((parameter) => /^q\s*=/.test(parameter))?.split('=')[1];
    return { tag, quality: quality === undefined ? 1 : Number(quality) };
  });
  // The most specific range that covers a locale decides, so `en;q=0` refuses en-US unless that is asked for.
  const bySpecificity = ranges.toSorted((a, b) => b.tag.length - a.tag.length);
  const acceptable = offered.filter(
    (locale) => bySpecificity.find(({ tag }) => `${locale.toLowerCase()}-`.startsWith(`${tag}-`))?.quality !== 0,
  );
  for (const { tag } of ranges.filter((range) => range.quality > 0).sort((a, b) => b.quality - a.quality)) {
    const found = tag === '*' ? acceptable[0] : nearestLocale(tag, acceptable);
    if (found) return found;
  }
  return acceptable[0] ?? offered[0];
}
