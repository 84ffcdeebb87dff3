import type { Subject } from '../../foundation/cascade/candidates.ts';
import { subjectOfFile } from '../../foundation/cascade/subject.ts';
import type { Taxonomy } from '../../foundation/config/config.ts';
import { baseOf, parentOf, readableName } from '../../foundation/files/names.ts';
import { isMultilingual } from '../../foundation/locales/locales.ts';
import { detours } from '../../foundation/release/detours.ts';
import { lists, pathHandle } from '../../foundation/release/lists.ts';
import {
  type FileRoute,
  type FolderSummary,
  isFolder,
  type PageRoute,
  type PageSummary,
} from '../../foundation/release/rows.ts';
import type { Address } from '../../foundation/urls/address.ts';
import { SEARCH_PATH } from '../../foundation/urls/search-query.ts';
import { termSlug } from '../../foundation/urls/slug.ts';
import type { ReleaseReader } from './release-reader.ts';
import { type CountedTerm, findTerm, listedTerms } from './terms.ts';
import { uiString } from './ui-strings.ts';
import { hasUnlistedFiles } from './unlisted.ts';

/** Something that is rendered through the cascade. */
export interface View {
  subject: Subject;
  summary: PageSummary;
  handles?: string[];
  route?: PageRoute;
  file?: FileRoute;
  taxonomy?: Taxonomy;
  term?: CountedTerm;
}

export function pageView(route: PageRoute, { config }: ReleaseReader): View {
  return { subject: subjectOfFile(route.name, config.locales), summary: route.card, handles: route.handles, route };
}

/** A view with no source file and no place in the content tree. */
export function generatedView(kind: Subject['kind'], address: Address, title: string, folder = ''): View {
  return { subject: { kind, folder }, summary: { ...address, title, node: address.path.slice(1) } };
}

export async function taxonomyView(taxonomy: Taxonomy, locale: string, reader: ReleaseReader): Promise<View> {
  const { path, field } = taxonomy;
  const key = `taxonomy.${field.toLowerCase()}`;
  const words = uiString(key, {}, { design: await reader.design(), locale, reader });
  const title = words === key ? readableName(field) : words;
  return { ...generatedView('taxonomy', { locale, path }, title, path.slice(1)), taxonomy };
}

/** What is at an address in its own locale. */
export async function findView(address: Address, reader: ReleaseReader): Promise<View | undefined> {
  const route = await reader.route(address);
  if (route?.kind === 'page') return pageView(route, reader);
  return address.fixed ? undefined : findGenerated(address, reader);
}

/** What stands at an address that no page has: a folder, a taxonomy, a term or the search page. */
export async function findGenerated(address: Address, reader: ReleaseReader): Promise<View | undefined> {
  return (await findFolder(address, reader)) ?? (await findTaxonomy(address, reader)) ?? findSearch(address, reader);
}

async function findFolder({ locale, path }: Address, reader: ReleaseReader): Promise<View | undefined> {
  const [node = path.slice(1)] = reader.config.urls ? await reader.list(detours.folders(locale, path), 1) : [];
  const [summary] = await reader.list(lists.node(locale, node), 1);
  if (!summary || !isFolder(summary)) return undefined;
  if (summary.kind === 'gallery' && (await hasUnlistedFiles(summary.node, reader))) return undefined;
  const { node: folder, extension, category } = summary as FolderSummary;
  const { locales } = reader.config;
  const multilingual = isMultilingual(locales);
  return {
    subject: { kind: 'folder', folder, localeFolder: multilingual ? locale : undefined, extension, category },
    summary,
    handles: multilingual ? [pathHandle(folder)] : undefined,
  };
}

async function findTaxonomy(address: Address, reader: ReleaseReader): Promise<View | undefined> {
  const { locale, path } = address;
  for (const taxonomy of reader.config.taxonomies) {
    const folder = taxonomy.path.slice(1);
    if (path === taxonomy.path && (await listedTerms(taxonomy, locale, reader)).length > 0) {
      return taxonomyView(taxonomy, locale, reader);
    }
    if (path === '' || parentOf(path) !== taxonomy.path) continue;
    const term = await findTerm(taxonomy, locale, termSlug(baseOf(path)), reader);
    if (term && term.count >= taxonomy.minCount) {
      const canonicalAddress = { locale, path: `${taxonomy.path}/${term.slug}` };
      return { ...generatedView('term', canonicalAddress, term.name, folder), taxonomy, term };
    }
  }
  return undefined;
}

async function findSearch(address: Address, reader: ReleaseReader): Promise<View | undefined> {
  if (address.path !== SEARCH_PATH || !reader.config.search.enabled) return undefined;
  const title = uiString('search.title', {}, { design: await reader.design(), locale: address.locale, reader });
  return generatedView('search', address, title);
}
