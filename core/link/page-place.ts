import type { Config } from '../config/config.ts';
import { baseOf, join, parentOf, withoutExtension } from '../files/names.ts';
import type { JsonObject } from '../json.ts';
import {
  isMultilingual,
  nearestLocale,
  splitLocaleFolder,
  splitLocaleSuffix,
  withoutLocaleSuffix,
} from '../locales/locales.ts';

const INDEX_NAMES = ['index', '_index', 'readme'];

/** What a page's file name and `locale` say of where it belongs. */
export interface PagePlace {
  locale: string;
  /** Its path with no extension and no mark of its locale. */
  stem: string;
  /** Whether the file's name or folder marks its locale. */
  marked: boolean;
  /** How good a claim it has to be its folder's index, 0 being the best; -1 for none. */
  indexRank: number;
  /** A `locale` or `lang` that the site does not support. */
  unsupported?: string;
}

export function pagePlace(name: string, fields: JsonObject, { locales }: Pick<Config, 'locales'>): PagePlace {
  const folder = splitLocaleFolder(parentOf(name), locales);
  const suffix = splitLocaleSuffix(withoutExtension(baseOf(name)), locales);
  const key = fields.locale ?? fields.lang;
  const declared = typeof key === 'string' ? nearestLocale(key, locales.supported) : undefined;
  const locale = declared ?? folder.locale ?? suffix.locale ?? locales.default;
  const base = locale === locales.default ? suffix.rest : withoutLocaleSuffix(suffix.rest, locale);
  return {
    locale,
    stem: join(folder.rest, base),
    marked: Boolean(folder.locale ?? suffix.locale) || base !== suffix.rest,
    indexRank: indexRankOf(base),
    ...(typeof key === 'string' && !declared && isMultilingual(locales) && { unsupported: key }),
  };
}

export function indexRankOf(base: string): number {
  return INDEX_NAMES.indexOf(base.toLowerCase());
}
