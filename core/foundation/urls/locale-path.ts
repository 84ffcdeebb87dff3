import type { Locales } from '../config/config.ts';

/**
 * The path of a locale's version of an output, such as a feed: under that locale's home page. This holds for the
 * strategy `none` too, since its `-da` suffix would come after the file's extension.
 */
export function localePath(path: string, locale: string, locales: Locales): string {
  return locale === locales.default && locales.strategy !== 'prefix-all' ? path : `/${locale}${path}`;
}
