import type { Subject } from '../../shared/cascade/candidates.ts';
import { subjectOfFile } from '../../shared/cascade/subject.ts';
import type { Taxonomy } from '../../shared/config/config.ts';
import { baseOf, parentOf, readableName } from '../../shared/files/names.ts';
import { isMultilingual } from '../../shared/locales/locales.ts';
import { lists, pathHandle } from '../../shared/release/lists.ts';
import { type Card, type FileRoute, type FolderCard, isFolder, type PageRoute } from '../../shared/release/rows.ts';
import type { Address } from '../../shared/urls/address.ts';
import { SEARCH_PATH } from '../../shared/urls/search-query.ts';
import { termSlug } from '../../shared/urls/slug.ts';
import type { Reading } from './release-reader.ts';
import { type CountedTerm, findTerm, listedTerms } from './terms.ts';
import { uiString } from './ui-strings.ts';
import { hasUnlistedFiles } from './unlisted.ts';

/** Something that is rendered through the cascade. */
export interface View {
  subject: Subject;
  card: Card;
  handles?: string[];
  route?: PageRoute;
  file?: FileRoute;
  taxonomy?: Taxonomy;
  term?: CountedTerm;
}

export function pageView(route: PageRoute, { config }: Reading): View {
  return { subject: subjectOfFile(route.name, config.locales), card: route.card, handles: route.handles, route };
}

/** A view with no source file and no place in the content tree. */
export function generatedView(kind: Subject['kind'], address: Address, title: string, folder = ''): View {
  return { subject: { kind, folder }, card: { ...address, title, node: address.path.slice(1) } };
}

export async function taxonomyView(taxonomy: Taxonomy, locale: string, reading: Reading): Promise<View> {
  const { path, field } = taxonomy;
  const key = `taxonomy.${field.toLowerCase()}`;
  const words = uiString(key, {}, { design: await reading.design(), locale, reading });
  const title = words === key ? readableName(field) : words;
  return { ...generatedView('taxonomy', { locale, path }, title, path.slice(1)), taxonomy };
}

/** What is at an address in its own locale. */
export async function findView(address: Address, reading: Reading): Promise<View | undefined> {
  const route = await reading.route(address);
  if (route?.kind === 'page') return pageView(route, reading);
  return address.fixed ? undefined : findGenerated(address, reading);
}

/** What stands at an address that no page has: a folder, a taxonomy, a term or the search page. */
export async function findGenerated(address: Address, reading: Reading): Promise<View | undefined> {
  return (await findFolder(address, reading)) ?? (await findTaxonomy(address, reading)) ?? findSearch(address, reading);
}

async function findFolder({ locale, path }: Address, reading: Reading): Promise<View | undefined> {
  const [card] = await reading.list(lists.node(locale, path.slice(1)), 1);
  if (!card || !isFolder(card)) return undefined;
  if (card.kind === 'gallery' && (await hasUnlistedFiles(card.node, reading))) return undefined;
  const { node: folder, extension, category } = card as FolderCard;
  const { locales } = reading.config;
  const multilingual = isMultilingual(locales);
  return {
    subject: { kind: 'folder', folder, localeFolder: multilingual ? locale : undefined, extension, category },
    card,
    handles: multilingual ? [pathHandle(folder)] : undefined,
  };
}

async function findTaxonomy(address: Address, reading: Reading): Promise<View | undefined> {
  const { locale, path } = address;
  for (const taxonomy of reading.config.taxonomies) {
    const folder = taxonomy.path.slice(1);
    if (path === taxonomy.path && (await listedTerms(taxonomy, locale, reading)).length > 0) {
      return taxonomyView(taxonomy, locale, reading);
    }
    if (path === '' || parentOf(path) !== taxonomy.path) continue;
    const term = await findTerm(taxonomy, locale, termSlug(baseOf(path)), reading);
    if (term && term.count >= taxonomy.minCount) {
      const own = { locale, path: `${taxonomy.path}/${term.slug}` };
      return { ...generatedView('term', own, term.name, folder), taxonomy, term };
    }
  }
  return undefined;
}

async function findSearch(address: Address, reading: Reading): Promise<View | undefined> {
  if (address.path !== SEARCH_PATH || !reading.config.search.enabled) return undefined;
  const title = uiString('search.title', {}, { design: await reading.design(), locale: address.locale, reading });
  return generatedView('search', address, title);
}
