import { indexRankOf } from '../../foundation/collections/content-nodes.ts';
import type { Config } from '../../foundation/config/config.ts';
import { baseOf, join, parentOf, upwardFrom } from '../../foundation/files/names.ts';
import type { JsonObject } from '../../foundation/json/json.ts';
import { splitLocaleFolder } from '../../foundation/locales/locales.ts';
import type { Root, Section } from '../../foundation/release/release.ts';
import { draftRulesOf, matches } from './hugo-cascade.ts';
import { pageLocation } from './page-location.ts';

type Site = Pick<Root, 'config' | 'sections'>;

/** A page or file, as rules see it. Paths are those of the files, wherever a collection puts the URLs. */
interface Subject {
  folder: string;
  path: string;
  locale: string;
  kind: 'home' | 'section' | 'page';
}

/** The section that a page heads, if it is an index file that says which pages under it are drafts. */
export function sectionHeadedBy(file: string, name: string, fields: JsonObject, config: Config): Section | undefined {
  const rules = draftRulesOf(fields);
  if (rules.length === 0) return undefined;
  const { folder, locale, isIndex } = subjectOfPage(name, fields, config);
  return isIndex ? { file, folder, locale, rules } : undefined;
}

/** The index file that makes a page a draft, unless the page has a `draft` of its own. */
export function sectionHidingPage(name: string, fields: JsonObject, site: Site): string | undefined {
  return site.sections && sectionHiding(subjectOfPage(name, fields, site.config), site);
}

/** The index file that hides a file of the content folder which is not a page. */
export function sectionHidingFile(name: string, site: Site): string | undefined {
  if (!site.sections) return undefined;
  const { locales } = site.config;
  const { locale = locales.default, rest: folder } = splitLocaleFolder(parentOf(name), locales);
  return sectionHiding({ folder, path: join(folder, baseOf(name)), locale, kind: 'page' }, site);
}

/** Whether a file of the content folder lies in the folder of one of these sections, in any locale. */
export function liesWithin(name: string, sections: Section[], { locales }: Config): boolean {
  if (sections.length === 0) return false;
  const folders = upwardFrom(splitLocaleFolder(parentOf(name), locales).rest);
  return sections.some(({ folder }) => folders.includes(folder));
}

/**
 * The nearest section decides. A section in the default locale also covers translations that no rule in their own
 * locale matches.
 */
function sectionHiding(subject: Subject, { sections = [], config }: Site): string | undefined {
  for (const folder of upwardFrom(subject.folder)) {
    for (const locale of new Set([subject.locale, config.locales.default])) {
      for (const { file, rules } of sections.filter((each) => each.folder === folder && each.locale === locale)) {
        const rule = rules.find(
          (each) =>
            matches(each.path, `/${subject.path}`) &&
            matches(each.kind, subject.kind) &&
            matches(each.locale, subject.locale),
        );
        if (rule) return rule.draft ? file : undefined;
      }
    }
  }
  return undefined;
}

function subjectOfPage(name: string, fields: JsonObject, { locales }: Config): Subject & { isIndex: boolean } {
  const { locale, stem } = pageLocation(name, fields, { locales, collections: {} });
  const folder = parentOf(stem);
  const isIndex = indexRankOf(baseOf(stem)) >= 0;
  // To Hugo, a folder with an `index.md` is one page, and only one with an `_index.md` is a section.
  const isSection = isIndex && baseOf(stem).toLowerCase() !== 'index';
  let kind: Subject['kind'] = 'page';
  if (isIndex && folder === '') kind = 'home';
  else if (isSection) kind = 'section';
  return { folder, path: isIndex ? folder : stem, locale, kind, isIndex };
}
