import { readLocaleMark } from '../../foundation/locales/locales.ts';
import { redirectTargetOf } from '../../foundation/release/redirect-to.ts';
import { type Address, canonicalPath, urlOf, urlOfPath, withoutTrailingSlash } from '../../foundation/urls/address.ts';
import { redirectAway } from './redirects.ts';
import type { ReleaseReader } from './release-reader.ts';
import { type Route, redirectTo, type Visit } from './route.ts';
import { translationsOf, untranslatedAddress } from './translations.ts';
import { findGenerated, findView, pageView, type View } from './view.ts';

/** The address that a visit is shown at. */
export function visitedAddress({ view, locale }: Pick<Visit, 'view' | 'locale'>): Address {
  return locale === view.summary.locale ? view.summary : { locale, path: view.summary.path };
}

/**
 * Finds the page at `wanted`, which is the request's `path` without a trailing slash. Redirects if `path` is not the
 * page's canonical path.
 */
export async function findPage(
  wanted: string,
  path: string,
  reader: ReleaseReader,
  preview = false,
): Promise<Route | undefined> {
  const found = (await locate(wanted, 1, reader, preview)) ?? (await locateListPage(wanted, reader));
  if (found?.kind !== 'view') return found;
  const canonical = canonicalPath(visitedAddress(found), reader.config, found.pageNumber);
  const target = found.view.route && redirectTargetOf(found.view.route.fields);
  const away = target && redirectAway(canonical, target, 301, reader.config);
  if (away) return away;
  return canonical === path ? found : redirectTo(urlOfPath(canonical, reader.config));
}

async function locateListPage(wanted: string, reader: ReleaseReader): Promise<Route | undefined> {
  const [, list, digits] = /^(.*)\/page\/0*([1-9]\d{0,6})$/s.exec(wanted) ?? [];
  return list === undefined ? undefined : locate(list, Number(digits), reader, false);
}

async function locate(
  wanted: string,
  pageNumber: number,
  reader: ReleaseReader,
  preview: boolean,
): Promise<Route | undefined> {
  const { config } = reader;
  const { locales } = config;
  const marked = readLocaleMark(wanted, locales);
  const unmarked = { locale: locales.default, path: wanted };
  const visit = (view: View, locale = view.summary.locale): Route => ({ kind: 'view', view, locale, pageNumber });

  // A page of the default locale may have a name that only looks marked, such as `cha-da`.
  const addresses = [...(marked ? [marked] : []), ...(locales.strategy === 'prefix-all' ? [] : [unmarked])];
  for (const address of [...addresses, { ...unmarked, fixed: true as const }]) {
    const route = await reader.route(address, preview);
    if (route?.kind === 'alias') return redirectTo(urlOf(route.to, config, pageNumber));
    if (route && preview) reader.previewed = route.card;
    if (route) return visit(pageView(route, reader));
  }
  for (const address of addresses) {
    const view = await findGenerated(address, reader);
    if (view) return visit((await indexInPlaceOf(view, reader)) ?? view, view.summary.locale);
  }
  if (!marked) return locales.strategy === 'prefix-all' ? negotiation(wanted, pageNumber, reader) : undefined;

  const original = await findOriginal(marked.path, reader);
  if (!original) return undefined;
  if (marked.locale === locales.default) return visit(original);
  // These two are 302s: they hold only until the page is translated or renamed, and browsers cache a 301 for ever.
  const translations = await translationsOf({ ...original.summary, handles: original.handles }, reader);
  const translation = translations.get(marked.locale);
  if (translation) return redirectTo(urlOf(translation, config, pageNumber), 302);
  if (locales.fallback === 'redirect') return redirectTo(urlOf(original.summary, config, pageNumber), 302);
  return locales.fallback === 'show' ? visit(original, marked.locale) : undefined;
}

/** The untranslated index page that is shown in place of a folder's bare listing. */
async function indexInPlaceOf({ summary }: View, reader: ReleaseReader): Promise<View | undefined> {
  const { default: locale, fallback } = reader.config.locales;
  if (summary.kind !== 'folder' || summary.locale === locale || fallback !== 'show') return undefined;
  const route = await reader.route({ locale, path: summary.path });
  if (route?.kind !== 'page' || route.card.node !== summary.node) return undefined;
  const translations = await translationsOf({ ...route.card, handles: route.handles }, reader);
  return translations.has(summary.locale) ? undefined : pageView(route, reader);
}

async function findOriginal(path: string, reader: ReleaseReader): Promise<View | undefined> {
  const locale = reader.config.locales.default;
  const view = (await findView({ locale, path }, reader)) ?? (await findView({ locale, path, fixed: true }, reader));
  return view?.summary.locale === locale ? view : undefined;
}

/** Under `prefix-all`, the URLs that a path with no prefix may lead to. */
async function negotiation(path: string, pageNumber: number, reader: ReleaseReader): Promise<Route | undefined> {
  const { config } = reader;
  const order = [...new Set([config.locales.default, ...config.locales.supported])];
  const views = await Promise.all(order.map((locale) => findView({ locale, path }, reader)));
  const first = views.find(Boolean);
  if (!first) return undefined;
  const translations = await translationsOf({ ...first.summary, handles: first.handles }, reader);
  const choices = order.flatMap((locale, index) => {
    const address =
      translations.get(locale) ?? views[index]?.summary ?? untranslatedAddress(first.summary, locale, reader);
    return address.locale === locale ? [[locale, urlOf(address, config, pageNumber)] as const] : [];
  });
  return { kind: 'negotiate', choices: Object.fromEntries(choices) };
}

/** The locale of the 404 page for a path. */
export function localeOfPath(path: string, { config: { locales } }: ReleaseReader): string {
  return readLocaleMark(withoutTrailingSlash(path), locales)?.locale ?? locales.default;
}
