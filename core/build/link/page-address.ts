import { pathOfNode } from '../../foundation/collections/node-path.ts';
import { baseOf, parentOf } from '../../foundation/files/names.ts';
import { readLocaleMark, withoutLocaleSuffix } from '../../foundation/locales/locales.ts';
import { type Address, decodeLeniently, markedPath } from '../../foundation/urls/address.ts';
import { isSafePath } from '../../foundation/urls/request-path.ts';
import { respellSlug } from '../../foundation/urls/respell.ts';
import type { FieldReader } from './field-reader.ts';
import type { PageLocation } from './page-location.ts';
import { filledPermalink, hasNoPage } from './permalink.ts';
import type { PatternValues } from './route-pattern.ts';

export function pageAddress(front: FieldReader, location: PageLocation, node: string, values: PatternValues): Address {
  const { config, isLegacy } = values;
  const { locale } = location;
  if (!isLegacy && hasNoPage(front)) return { locale, path: `:/${location.stem}` };
  const permalink = typedPath(front, 'permalink', filledPermalink(front, values));
  if (permalink !== undefined) {
    // Where the strategy would give the same URL, the page is an ordinary one that fallback and negotiation can find.
    const strategyAddress = readLocaleMark(permalink, config.locales) ?? { locale, path: permalink };
    const isSameUrl = strategyAddress.locale === locale && markedPath(strategyAddress, config) === permalink;
    return isSameUrl ? strategyAddress : { locale, path: permalink, fixed: true };
  }
  const isDefault = locale === config.locales.default;
  const typed = typedPath(front, 'slug', front.text('slug'))?.slice(1);
  const slug = typed === undefined || isDefault ? typed : withoutLocaleSuffix(typed, locale);
  const renamed = slug !== undefined && slug !== baseOf(node) && slug !== baseOf(location.stem);
  const ownName = renamed && respellSlug(slug, config.urls);
  const path =
    ownName === false ? pathOfNode(node, config) : pathOfNode(parentOf(node), config) + (ownName && `/${ownName}`);
  // With no prefixes, a translation that has a name of its own needs no suffix to tell it from the original.
  const hasOwnName = slug === typed && (renamed || !location.marked) && path !== '';
  return config.locales.strategy === 'none' && !isDefault && hasOwnName
    ? { locale, path, fixed: true }
    : { locale, path };
}

/** A path as an author types it, with or without slashes at its ends, in the form that an `Address` has. */
export function typedPath(front: FieldReader, key: string, typed: string | undefined): string | undefined {
  if (typed === undefined) return undefined;
  const path = asAddressPath(decodeLeniently(typed));
  return isSafePath(path) ? path : front.refuse(key, 'a path within the site, such as /about/, with no .. or host');
}

export function asAddressPath(decoded: string): string {
  return `/${decoded.replace(/^\//, '')}`.replace(/\/(index\.html?)?$/i, '').toWellFormed();
}
