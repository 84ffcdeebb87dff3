import type { Config } from '../config/config.ts';
import { basePathOf } from './base-path.ts';

/** Where a page lives, before the locale strategy and the trailing slash make a URL of it. */
export interface Address {
  locale: string;
  /** Decoded, with a slash before each segment: `/blog/post`, or the empty string for the home page. */
  path: string;
  /** The path is the whole URL, and takes no mark of its locale. */
  fixed?: true;
}

type UrlRules = Pick<Config, 'locales' | 'trailingSlash'>;

export function addressOf({ locale, path, fixed }: Address): Address {
  return fixed ? { locale, path, fixed } : { locale, path };
}

/** The path with its locale's mark, decoded, with no trailing slash. No two things in a site share one. */
export function markedPath({ locale, path, fixed }: Address, { locales }: UrlRules): string {
  if (fixed || (locale === locales.default && locales.strategy !== 'prefix-all')) return path;
  return locales.strategy === 'none' && path ? `${path}-${locale}` : `/${locale}${path}`;
}

/** The canonical path, decoded. Pages of a list after the first end in `/page/N`. */
export function canonicalPath(address: Address, rules: UrlRules, pageNumber = 1): string {
  const path = markedPath(address, rules) + (pageNumber > 1 ? `/page/${pageNumber}` : '');
  const bare = rules.trailingSlash === 'never' || /\.html?$/i.test(path);
  return path && bare ? path : `${path}/`;
}

export function urlOf(address: Address, rules: UrlRules & Pick<Config, 'site'>, pageNumber = 1): string {
  return urlOfPath(canonicalPath(address, rules, pageNumber), rules);
}

/** The URL, from the host's root, of a decoded site path. */
export function urlOfPath(path: string, config: Pick<Config, 'site' | 'urls'>): string {
  const encoded = encodePath(path);
  return basePathOf(config) + (config.urls?.plus ? encoded.replaceAll('%2B', '+') : encoded);
}

export function encodePath(path: string): string {
  return /^[\w/.~-]*$/.test(path) ? path : path.toWellFormed().split('/').map(encodeURIComponent).join('/');
}

/** Text that may be percent-encoded, as typed in a link or a permalink. A stray `%` stands for itself. */
export function decodeLeniently(text: string): string {
  try {
    return decodeURIComponent(text).normalize('NFC');
  } catch {
    return text.normalize('NFC');
  }
}

export function withoutTrailingSlash(path: string): string {
  return path.endsWith('/') ? path.slice(0, -1) : path;
}
