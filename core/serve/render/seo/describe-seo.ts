import type { JsonObject } from '../../../shared/json/json.ts';
import {
  firstText,
  isNoindex,
  isoDate,
  isYes,
  seoOverrides,
  summaryOf,
  titleOf,
} from '../../../shared/release/page-fields.ts';
import { absoluteUrl } from '../../../shared/urls/absolute-url.ts';
import type { Address } from '../../../shared/urls/address.ts';
import { SEARCH_PATH } from '../../../shared/urls/search-query.ts';
import { type Alternate, alternatesOf } from '../../site/alternates.ts';
import { authorsOf } from '../../site/authors.ts';
import type { Scene } from '../../site/render-scope.ts';
import { translationsOf } from '../../site/translations.ts';
import { findGenerated } from '../../site/view.ts';
import { PageDrop } from '../drops/page.ts';
import { type SharedImage, sharedImage } from './image.ts';

/** What a page tells search engines and link previews about itself. */
export interface Seo {
  /** The page's `seo` or `_seo`. */
  overrides: JsonObject;
  title: string;
  /** For the `title` element. */
  fullTitle: string;
  description?: string;
  canonical?: string;
  robots?: string;
  image?: SharedImage;
  alternates: Alternate[];
  article?: { published: string; modified: string; authors: string[]; tags: string[] };
}

export async function describeScene(scene: Scene): Promise<Seo> {
  const { view, reading, locale, pageNumber } = scene;
  const { card, route, subject } = view;
  const { config, origin } = reading;
  const overrides = seoOverrides(route?.fields);
  const isUtility = subject.kind === 'error' || (card.path === SEARCH_PATH && config.search.enabled);
  const robots = robotsOf(overrides, isUtility || isNoindex(route?.fields));

  const page = new PageDrop(card, scene);
  const typedCanonical = pageNumber === 1 ? firstText(overrides.canonical) : undefined;
  const canonical = typedCanonical ? absoluteUrl(typedCanonical, origin, page.url) : page.canonicalUrl;
  // A later page of a list has no counterpart: the other locale's list has other pages, and may be shorter.
  const isOriginal = locale === card.locale && pageNumber === 1 && canonical === page.canonicalUrl;
  const [image, versions] = await Promise.all([
    imageOf(overrides, scene),
    isOriginal && !/noindex/i.test(robots ?? '') ? versionsOf(scene) : [],
  ]);

  const typedTitle = firstText(overrides.title);
  const name = typedTitle ?? titleOf(card, config);
  const title = pageNumber > 1 ? `${name} (${pageNumber})` : name;
  const siteTitle = typedTitle || name === config.site.title ? undefined : config.site.title;
  return {
    overrides,
    title,
    fullTitle: siteTitle ? `${title} · ${siteTitle}` : title,
    description: firstText(overrides.description, summaryOf(route), config.site.description),
    canonical: isUtility ? undefined : canonical,
    robots,
    image,
    alternates: alternatesOf(versions, config),
    article: await articleOf(scene),
  };
}

function robotsOf({ robots, nofollow }: JsonObject, noindex: boolean): string | undefined {
  const typed = [robots].flat().flatMap((each) => firstText(each)?.split(/\s*,\s*/) ?? []);
  const flags = [...(noindex ? ['noindex'] : []), ...(isYes(nofollow) ? ['nofollow'] : [])];
  const kept = typed.filter((directive) => !flags.includes(`no${directive.toLowerCase()}`));
  return [...new Set([...flags, ...kept])].join(', ') || undefined;
}

async function imageOf(overrides: JsonObject, { view: { route }, reading }: Scene): Promise<SharedImage | undefined> {
  if (overrides.image === false) return undefined;
  const own = await sharedImage(overrides.image ?? route?.fields.image ?? route?.fields.cover, route?.name, reading);
  return own ?? sharedImage(reading.config.site.image, undefined, reading);
}

async function versionsOf({ view: { card, handles, taxonomy }, reading }: Scene): Promise<Address[]> {
  if (!taxonomy) return [...(await translationsOf({ ...card, handles }, reading)).values()];
  const others = reading.config.locales.supported.filter((locale) => locale !== card.locale);
  const views = await Promise.all(others.map((locale) => findGenerated({ locale, path: card.path }, reading)));
  return [card, ...views.flatMap((view) => view?.card ?? [])];
}

async function articleOf({ view: { card, route }, reading }: Scene): Promise<Seo['article']> {
  if (!route || card.date === undefined || card.node === '') return undefined;
  return {
    published: isoDate(card.date),
    modified: isoDate(route.modified ?? card.date),
    authors: await authorsOf(route, reading),
    tags: route.terms.tags?.map(({ name }) => name) ?? [],
  };
}
