import { type Membership, membershipOf, mountedPath } from '../../foundation/collections/collection.ts';
import { indexRankOf } from '../../foundation/collections/content-nodes.ts';
import type { Config } from '../../foundation/config/config.ts';
import { baseOf, join, parentOf, withoutExtension } from '../../foundation/files/names.ts';
import type { JsonObject } from '../../foundation/json/json.ts';
import {
  isMultilingual,
  nearestLocale,
  splitLocaleFolder,
  splitLocaleSuffix,
  withoutLocaleSuffix,
} from '../../foundation/locales/locales.ts';

/** What a page's file name and `locale` say of where it belongs. */
export interface PageLocation {
  locale: string;
  /** The page's path with no extension and no locale mark, moved to where its collection is mounted. */
  stem: string;
  /** The collection whose folder it lies in. */
  member: Membership | undefined;
  /** Whether the file's name or folder marks its locale. */
  marked: boolean;
  /** The file's rank as a candidate for its folder's index: 0 is the best, and -1 means that it is not a candidate. */
  indexRank: number;
  /** A `locale` or `lang` that the site does not support. */
  unsupported?: string;
}

export function pageLocation(
  name: string,
  fields: JsonObject,
  config: Pick<Config, 'locales' | 'collections'>,
): PageLocation {
  const { locales } = config;
  const folder = splitLocaleFolder(parentOf(name), locales);
  const suffix = splitLocaleSuffix(withoutExtension(baseOf(name)), locales);
  // A snippet of code says in `lang` what it is written in.
  const isCode = 'code' in fields && membershipOf(folder.rest, config)?.collection.kind === 'snippet';
  const key = fields.locale ?? (isCode ? undefined : fields.lang);
  const declared = typeof key === 'string' ? nearestLocale(key, locales.supported) : undefined;
  const locale = declared ?? folder.locale ?? suffix.locale ?? locales.default;
  const base = locale === locales.default ? suffix.rest : withoutLocaleSuffix(suffix.rest, locale);
  const stem = join(folder.rest, base);
  const member = membershipOf(stem, config);
  return {
    locale,
    stem: mountedPath(stem, config),
    member,
    marked: Boolean(folder.locale ?? suffix.locale) || base !== suffix.rest,
    indexRank: member && member.collection.kind !== 'page' ? -1 : indexRankOf(base),
    ...(typeof key === 'string' && !declared && isMultilingual(locales) && { unsupported: key }),
  };
}

/** The collection that a page is an entry of. The page that heads a collection's folder is not one. */
export function entryMembership({ member, indexRank }: PageLocation): Membership | undefined {
  if (!member || member.collection.singleton) return member;
  const rest = indexRank >= 0 ? parentOf(member.rest) : member.rest;
  return rest === '' && member.collection.kind === 'page' ? undefined : { ...member, rest };
}
