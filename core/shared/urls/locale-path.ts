import type { Locales } from '../config/config.ts';

/**
 * Where a locale's copy of an output lies: under that locale's home page. This holds for the strategy `none` too, whose
 * `-da` would come after the extension.
 */
export function localePath(path: string, locale: string, locales: Locales): string {
  return locale === locales.default && locales.strategy !== 'prefix-all' ? path : `/${locale}${path}`;
}
