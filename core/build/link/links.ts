import { slotsOf } from '../../foundation/collections/markup.ts';
import type { Config } from '../../foundation/config/config.ts';
import { parentOf } from '../../foundation/files/names.ts';
import { splitLocaleFolder } from '../../foundation/locales/locales.ts';
import type { Compiled } from '../../foundation/release/compiled.ts';
import type { List } from '../../foundation/release/lists.ts';
import type { Link, PageBody } from '../../foundation/release/rows.ts';
import { linkKey } from '../../foundation/urls/link-key.ts';
import type { LinkOptions } from './describe-page.ts';
import { requireLocation } from './entry-rows.ts';
import { type LinkLookup, type LinkTarget, lookupOf, names } from './names.ts';
import { pageLocation } from './page-location.ts';
import { type ReleaseWriter, tableRow } from './release-writer.ts';
import { type NameSearch, nameSearchOf } from './wiki-names.ts';
import { findByName } from './wiki-search.ts';

/**
 * Stores the bodies of changed pages with their links resolved, and resolves again the links of pages that mention a
 * name which changed. Doing this here keeps a request's reads the same however many links its page has.
 */
export async function linkBodies(
  writer: ReleaseWriter,
  changed: Map<string, Compiled>,
  changedNames: Iterable<string>,
  options: LinkOptions,
): Promise<void> {
  const { config } = options;
  const pages = new Map(changed);
  const hasStoredPages = writer.tables.pages.refs.length > 0;
  for (const group of hasStoredPages ? changedNames : []) {
    if (group.startsWith(names.mentions(''))) continue;
    for (const { key } of await writer.members('names', names.mentions(group))) {
      const file = key.slice(key.indexOf('\t') + 1);
      const body = pages.has(file) ? undefined : await writer.table('pages').get(file);
      if (body) pages.set(file, body.value.compiled);
    }
  }
  const resolver = new LinkResolver(writer, options);
  for (const [file, compiled] of [...pages].sort(([a], [b]) => (a < b ? -1 : 1))) {
    await writer.flushIfLarge('pages');
    const body: PageBody = { compiled, links: await resolver.resolve(requireLocation(file, config).name, compiled) };
    writer.replace([], [tableRow('pages', file, body)]);
  }
}

class LinkResolver {
  readonly #writer: ReleaseWriter;
  readonly #options: LinkOptions;
  readonly #config: Config;
  readonly #groups = new Map<string, unknown[]>();

  constructor(writer: ReleaseWriter, options: LinkOptions) {
    this.#writer = writer;
    this.#options = options;
    this.#config = options.config;
  }

  async resolve(name: string, compiled: Compiled): Promise<PageBody['links']> {
    const { locale } = pageLocation(name, compiled.fields, this.#config);
    const folder = splitLocaleFolder(parentOf(name), this.#config.locales).rest;
    const links: PageBody['links'] = {};
    for (const part of slotsOf(compiled)) {
      const search = nameSearchOf(part, name, this.#options);
      const byName = search && (await this.#findByName(search, locale));
      const byPath = await this.#find(lookupOf(part, name, this.#config), locale, folder);
      const link = search?.isWiki ? (byName ?? byPath) : (byPath ?? byName);
      if (link) links[linkKey(part)] = link;
    }
    return links;
  }

  async #find(lookup: LinkLookup, locale: string, folder: string): Promise<Link | undefined> {
    for (const group of lookup.files) {
      const [file] = await this.#members(group);
      if (file) return { file };
    }
    for (const group of lookup.pages) {
      const link = this.#choose(await this.#members(group), lookup.locale, locale, folder);
      if (link) return link;
    }
    return undefined;
  }

  async #findByName(search: NameSearch, locale: string): Promise<Link | undefined> {
    const found = await findByName(search, this.#config, (group) => this.#members(group));
    return 'pages' in found ? this.#choose(found.pages, found.locale, locale) : found;
  }

  #choose(targets: LinkTarget[], named: string | undefined, locale: string, folder?: string): Link | undefined {
    // A link that names a locale other than its own page's means that exact page, as in "Read this in Danish".
    const otherLocale = named === locale ? undefined : named;
    const defaultLocale = this.#config.locales.default;
    // A scheduled page in the default locale outranks a scheduled translation. A link to the default locale's page
    // leads to the translation once that is published, but the reverse does not work.
    const score = ({ page, node, schedule }: LinkTarget) =>
      (page.locale === otherLocale ? 32 : 0) +
      (page.locale === locale ? (schedule ? 2 : 16) : 0) +
      (page.locale === defaultLocale ? (schedule ? 4 : 8) : 0) +
      (parentOf(node) === folder ? 1 : 0);
    const [best] = targets.toSorted((a, b) => score(b) - score(a));
    if (!best) return undefined;
    const { page, schedule } = best;
    const isExact = page.locale === otherLocale || (page.locale !== locale && page.locale !== defaultLocale);
    return { page, exact: isExact || undefined, schedule };
  }

  async #members<Member>(group: List<Member>): Promise<Member[]> {
    if (!this.#groups.has(group)) {
      const rows = await this.#writer.members('names', group);
      this.#groups.set(
        group,
        rows.map((row) => row.value),
      );
    }
    return this.#groups.get(group) as Member[];
  }
}
