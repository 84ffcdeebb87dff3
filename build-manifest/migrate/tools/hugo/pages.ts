import { hidingOf } from '../../../../core/build/dialects/hugo/fields.ts';
import { dateNamed, instantOf } from '../../../../core/build/dialects/hugo/keys.ts';
import {
  fieldsInName,
  type Place,
  pathOf,
  placeOf,
  prefixOf,
  type SiteRules,
} from '../../../../core/build/dialects/hugo/page-path.ts';
import { withDefaults } from '../../../../core/build/link/implied-fields.ts';
import { sectionHeadedBy, sectionHidingPage } from '../../../../core/build/link/sections.ts';
import type { Config } from '../../../../core/foundation/config/config.ts';
import { parentOf, upwardFrom } from '../../../../core/foundation/files/names.ts';
import type { JsonObject } from '../../../../core/foundation/json/json.ts';
import { SEARCH_PATH } from '../../../../core/foundation/urls/search-query.ts';
import { addressOfPath, withoutClashes } from '../../old-site/clashes.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import type { Default } from './defaults.ts';

export interface SourcePage {
  file: string;
  name: string;
  place: Place;
}

export interface Page extends SourcePage {
  fields: JsonObject;
  path: string;
  /** Whether Hugo would publish it today. */
  isPublished: boolean;
}

const PAGE = /\.(md|markdown|html)$/i;
const OTHER_FORMAT = /\.(adoc|asciidoc|ad|org|rst|pandoc|pdc|mdown|htm|gotmpl)$/i;

/** The files that are pages, and those that only look like it: the texts in a leaf bundle, and formats that are not read. */
export function sourcePages(
  site: OldSite,
  names: Map<string, string>,
  rules: SiteRules,
): { pages: SourcePage[]; others: string[] } {
  const all = [...names]
    .filter(([file]) => PAGE.test(file))
    .map(([file, name]) => ({ file, name, place: placeOf(name, rules) }));
  const bundles = new Set(
    all.filter(({ place }) => place.kind === 'page' && place.isIndex).map(({ file }) => parentOf(file)),
  );
  const isResource = ({ file, place }: SourcePage) =>
    upwardFrom(parentOf(file))
      .slice(place.isIndex && place.kind === 'page' ? 1 : 0)
      .some((folder) => bundles.has(folder));
  const unread = [...names.keys()].filter((file) => OTHER_FORMAT.test(file));
  for (const file of unread) {
    const isCode = file.endsWith('.gotmpl');
    site.note({
      code: isCode ? 'PAGE_IS_CODE' : 'FORMAT_NOT_READ',
      message: isCode ? 'This content adapter is not run' : 'This page is not Markdown, so it is kept out',
      remedy: isCode ? 'Use a collection with `data` and `routePattern`.' : 'Convert it to Markdown.',
      file,
    });
  }
  const texts = all.filter(({ file }) => !file.endsWith('.html') || site.page(file).hasFrontMatter);
  return {
    pages: texts.filter((page) => !isResource(page)),
    others: [...texts.filter(isResource).map(({ file }) => file), ...unread],
  };
}

export function readPages(site: OldSite, sources: SourcePage[], defaults: Default[], rules: SiteRules): Page[] {
  // These keys are all that defaults and sections are worked out from.
  const config = { ...rules, defaults } as Config;
  const read = sources.map((source) => {
    const given = withDefaults(site.page(source.file).fields, { file: source.file, config });
    const dated = { ...given, ...fieldsInName(given, source.place) };
    const fields: JsonObject = { ...dated, ...hidingOf(dated, source.place) };
    return { ...source, fields, path: pathOf(fields, source.place, rules).path };
  });
  const sections = read.flatMap(({ file, name, fields }) => sectionHeadedBy(file, name, fields, config) ?? []);
  return read.map((page) => {
    const { name, fields } = page;
    const [from = -Infinity, until = Infinity] = ['publishAt', 'unpublishAt'].map((key) =>
      instantOf(dateNamed(fields, key) ?? ''),
    );
    const isDraft = fields.draft ?? sectionHidingPage(name, fields, { config, sections });
    return { ...page, isPublished: !isDraft && fields.published !== false && from <= Date.now() && Date.now() < until };
  });
}

/** An empty page that the old theme filled with its search. It would take the place of the built-in search page. */
export function isSearchStub({ file, path, place }: Page, site: OldSite, rules: SiteRules): boolean {
  return path === `${prefixOf(place.locale, rules)}${SEARCH_PATH}/` && site.page(file).body.trim() === '';
}

/** Hugo lets one page overwrite another at the same URL. The first that is published is kept, and this gives the others. */
export function overwritten(site: OldSite, pages: Page[]): Page[] {
  const ranked = pages.toReversed().sort((a, b) => Number(a.isPublished) - Number(b.isPublished));
  const kept = new Set(withoutClashes(ranked, ({ path }) => [addressOfPath(path)], site, 'slug or url'));
  return pages.filter((page) => !kept.has(page));
}

/** A leaf bundle whose page waits for its date. Its files must wait too. */
export function isFutureBundle({ place, fields }: Page): boolean {
  return place.kind === 'page' && place.isIndex && (instantOf(dateNamed(fields, 'publishAt') ?? '') ?? 0) > Date.now();
}
