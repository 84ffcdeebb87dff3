import type { Locales } from '../config/config.ts';
import type { Address } from '../urls/address.ts';

/** The supported locale that is exactly this tag, without regard to case. */
export function supportedLocale(tag: string, locales: Locales): string | undefined {
  const wanted = tag.toLowerCase().replaceAll('_', '-');
  return locales.supported.find((locale) => locale.toLowerCase() === wanted);
}

/** The offered locale nearest to a tag: itself, else a shortening of it, else another of its language. */
export function nearestLocale(tag: string, offered: readonly string[]): string | undefined {
  const parts = tag.toLowerCase().split(/[-_]/);
  for (let length = parts.length; length > 0; length--) {
    const wanted = parts.slice(0, length).join('-');
    const found = offered.find((locale) => locale.toLowerCase() === wanted);
    if (found) return found;
  }
  const sameLanguage = offered.filter((locale) => locale.toLowerCase().startsWith(`${parts[0]}-`));
  if (sameLanguage.length < 2) return sameLanguage[0];
  // A reader of zh-TW wants zh-Hant, not zh-Hans.
  const script = scriptOf(parts.join('-'));
  return sameLanguage.find((locale) => scriptOf(locale) === script) ?? sameLanguage[0];
}

function scriptOf(tag: string): string | undefined {
  try {
    return new Intl.Locale(tag).maximize().script;
  } catch {
    return undefined;
  }
}

/** With one locale and no prefix, a folder named `en` is an ordinary folder. */
export function isMultilingual(locales: Locales): boolean {
  return locales.supported.length > 1 || locales.strategy === 'prefix-all';
}

/** The address that a path names by its locale mark, if it has one. The inverse of `markedPath`. */
export function readLocaleMark(path: string, locales: Locales): Address | undefined {
  if (!isMultilingual(locales)) return undefined;
  const first = path.split('/')[1] ?? '';
  const prefix = supportedLocale(first, locales);
  const rest = path.slice(first.length + 1);
  if (prefix && (locales.strategy !== 'none' || rest === '')) return { locale: prefix, path: rest };
  if (locales.strategy !== 'none') return undefined;
  const suffix = locales.supported
    .filter((locale) => locale !== locales.default && withoutLocaleSuffix(path, locale) !== path)
    .sort((a, b) => b.length - a.length)[0];
  return suffix ? { locale: suffix, path: withoutLocaleSuffix(path, suffix) } : undefined;
}

/** `post-da` without its `-da`. */
export function withoutLocaleSuffix(name: string, locale: string): string {
  const stem = name.slice(0, -locale.length - 1);
  const marked = name.slice(stem.length).toLowerCase() === `-${locale.toLowerCase()}`;
  return marked && stem !== '' && !stem.endsWith('/') ? stem : name;
}

/** A content path without its top folder, if that names a locale. */
export function splitLocaleFolder(name: string, locales: Locales): { locale?: string; folder?: string; rest: string } {
  const [folder = '', ...rest] = name.split('/');
  const locale = isMultilingual(locales) ? supportedLocale(folder, locales) : undefined;
  return locale ? { locale, folder, rest: rest.join('/') } : { rest: name };
}

/** A name with no extension, without its `.da`, if that names a locale. */
export function splitLocaleSuffix(stem: string, locales: Locales): { locale?: string; rest: string } {
  const [, rest, tag] = /^(.*[^/])\.([^./]+)$/.exec(stem) ?? [];
  const locale = tag && isMultilingual(locales) ? supportedLocale(tag, locales) : undefined;
  return locale && rest ? { locale, rest } : { rest: stem };
}
