import { baseOf, join, parentOf, withoutExtension } from '../../../foundation/files/names.ts';
import type { JsonObject } from '../../../foundation/json/json.ts';
import { splitLocaleFolder, splitLocaleSuffix } from '../../../foundation/locales/locales.ts';
import { firstText, isYes } from '../../../foundation/release/page-fields.ts';
import { decodeLeniently } from '../../../foundation/urls/address.ts';
import { respell } from '../../../foundation/urls/respell.ts';
import { valueNamed } from '../../compile/fields/other-tools.ts';
import type { PageInSite } from '../../compile/markdown/dialect.ts';
import { dateOf, instantOf } from './keys.ts';

export type SiteRules = Pick<PageInSite['config'], 'locales' | 'urls'>;

/** What a file's name makes it in Hugo. A folder with an `index.md` is one page, and one with an `_index.md` is a section. */
export interface Place {
  kind: 'home' | 'section' | 'page';
  isIndex: boolean;
  locale: string;
  /** With no locale, no extension and no `index`. */
  node: string;
}

const TOKEN = /:([a-z]+|2006|06|0?[12]|Jan(?:uary)?|Mon(?:day)?)(?:\[(\d*|last)(:?)(\d*|last)\])?/g;
const DATED_NAME = /^(\d{4}-\d\d-\d\d)[-_ ]*(.*)$/;

export function placeOf(name: string, { locales }: SiteRules): Place {
  const folder = splitLocaleFolder(parentOf(name), locales);
  const suffix = splitLocaleSuffix(withoutExtension(baseOf(name)), locales);
  const isIndex = /^_?index$/i.test(suffix.rest);
  const node = isIndex ? folder.rest : join(folder.rest, suffix.rest);
  const kind = /^_index$/i.test(suffix.rest) ? 'section' : 'page';
  return {
    kind: node === '' ? 'home' : kind,
    isIndex,
    node,
    locale: folder.locale ?? suffix.locale ?? locales.default,
  };
}

export function prefixOf(locale: string, { locales }: SiteRules): string {
  return locale === locales.default && locales.strategy !== 'prefix-all' ? '' : `/${locale}`;
}

/** Under `dateInName`, the date and the slug that a name such as `2024-01-02-hello` gives a page. */
export function fieldsInName(fields: JsonObject, { node }: Place): JsonObject {
  const [, date, slug] = (isYes(fields.dateInName) && DATED_NAME.exec(baseOf(node))) || [];
  return date ? { date: dateOf(fields) ?? date, slug: fields.slug ?? (slug || null) } : {};
}

/** The path that Hugo gives a page. `isUsual` if it follows from the file's name and the slug alone. */
export function pathOf(fields: JsonObject, place: Place, site: SiteRules): { path: string; isUsual: boolean } {
  const { kind, node, locale } = place;
  const prefix = prefixOf(locale, site);
  const url = firstText(valueNamed(fields, 'url'));
  if (url && !/^[a-z]+:\/\/|(^|\/)\.\.(\/|$)/i.test(url)) {
    const path = filled(decodeLeniently(url), fields, place, site);
    const whole = path.startsWith('/') ? path : `${prefix}/${path}`;
    return { path: tidy(/\.\w+$/.test(whole) ? whole : `${whole}/`), isUsual: false };
  }
  const pattern = kind === 'home' ? undefined : firstText(valueNamed(fields.permalinks, kind));
  const slug = kind === 'page' ? firstText(fields.slug) : undefined;
  const usual = slug ? join(parentOf(node), slug) : node;
  const path = `${prefix}/${respell(pattern ? filled(pattern, fields, place, site) : usual, site.urls)}`;
  const isUgly = isYes(fields.uglyURLs) && kind === 'page';
  if (/\.html$/.test(pattern ?? '')) return { path: tidy(path), isUsual: false };
  // Edgefold would take the end of such a name for the mark of a translation.
  const endsInLocale = prefix !== '' && usual.toLowerCase().endsWith(`-${locale}`);
  return {
    path: tidy(isUgly ? `${path.replace(/\/$/, '')}.html` : `${path}/`),
    isUsual: !pattern && !isUgly && !endsInLocale,
  };
}

function tidy(path: string): string {
  return path.replace(/\/{2,}/g, '/').normalize('NFC');
}

function filled(pattern: string, fields: JsonObject, { node, kind }: Place, { urls }: SiteRules): string {
  const folders = (kind === 'page' ? parentOf(node) : node).split('/');
  const name = baseOf(node);
  const slug = firstText(fields.slug);
  const title = firstText(fields.title) ?? name;
  const values = new Map([
    ...Object.entries({ title, slug: slug ?? title, section: folders[0] ?? '' }),
    ...['filename', 'contentbasename'].map((key) => [key, name] as const),
    ...['slugorfilename', 'slugorcontentbasename'].map((key) => [key, slug ?? name] as const),
  ]);
  const date = pattern.includes(':') ? dateParts(dateOf(fields)) : {};
  const index = (typed: string) => (typed === 'last' ? folders.length - 1 : Number(typed));
  return pattern.replace(TOKEN, (typed, key: string, from = '', colon = '', to = '') => {
    const end = to ? index(to) : undefined;
    const sections = folders.slice(index(from), from && !colon ? index(from) + 1 : end).join('/');
    const value =
      key === 'sections' ? sections : (values.get(key) ?? (Object.hasOwn(date, key) ? date[key] : undefined));
    return value === undefined ? typed : respell(value, { ...urls, hyphenate: true, dropNumbers: false });
  });
}

/** By the clock in which the date is written, whatever its offset. Keys that are no words are Go's layouts. */
function dateParts(typed = '0001-01-01'): Record<string, string> {
  const day = /^\d{4}-\d\d-\d\d/.exec(typed)?.[0];
  const date = new Date(day ? `${day}T00:00Z` : (instantOf(typed) ?? 0));
  const [year = '', month = '', dayOfMonth = ''] = date.toISOString().split(/[-T]/);
  const word = (options: Intl.DateTimeFormatOptions) => date.toLocaleDateString('en', { ...options, timeZone: 'UTC' });
  const [monthname, weekdayname] = [word({ month: 'long' }), word({ weekday: 'long' })];
  return {
    ...{ year, month, day: dayOfMonth, monthname, weekdayname, weekday: String(date.getUTCDay()) },
    yearday: String((date.getTime() - Date.parse(`${year}-01-01`)) / 86_400_000 + 1),
    ...{ 2006: year, '06': year.slice(2), '01': month, 1: String(Number(month)) },
    ...{ '02': dayOfMonth, 2: String(Number(dayOfMonth)), January: monthname, Jan: monthname.slice(0, 3) },
    ...{ Monday: weekdayname, Mon: weekdayname.slice(0, 3) },
  };
}
