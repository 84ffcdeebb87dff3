import type { Config } from '../../foundation/config/config.ts';
import { type Address, urlOf } from '../../foundation/urls/address.ts';

export interface Alternate {
  hreflang: string;
  url: string;
}

/** The hreflang links of a page, given it and its real translations. A page that stands alone has none. */
export function alternatesOf(versions: readonly Address[], config: Config): Alternate[] {
  const { supported, default: defaultLocale, strategy } = config.locales;
  const ordered = supported.flatMap((locale) => versions.find((each) => each.locale === locale) ?? []);
  const main = ordered.find(({ locale }) => locale === defaultLocale) ?? ordered[0];
  if (!main || ordered.length < 2) return [];
  // With no prefix, the URL sends each visitor to their own language.
  const neutral: Address = strategy === 'prefix-all' ? { ...main, fixed: true } : main;
  return [
    ...ordered.map((address) => ({ hreflang: address.locale, url: urlOf(address, config) })),
    { hreflang: 'x-default', url: urlOf(neutral, config) },
  ];
}
