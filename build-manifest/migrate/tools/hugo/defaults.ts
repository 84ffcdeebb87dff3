import { valueNamed } from '../../../../core/build/compile/fields/other-tools.ts';
import { listAt, textAt, textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import { matches, patternOf } from '../../../../core/build/link/hugo-cascade.ts';
import { isWithin, parentOf } from '../../../../core/foundation/files/names.ts';
import { isJsonObject, type JsonObject } from '../../../../core/foundation/json/json.ts';
import { globOf } from '../../old-site/globs.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import type { SourcePage } from './pages.ts';
import type { Settings } from './settings.ts';

export interface Default {
  files: string[];
  fields: JsonObject;
}

/** What Hugo's config says of pages, as front matter that the dialect reads. A later item outranks an earlier one. */
export function defaultsOf(site: OldSite, settings: Settings, pages: SourcePage[]): Default[] {
  const { config, languages } = settings;
  const isOn = (key: string) => valueAt(config, key) === true;
  const forAll = {
    ...(isOn('uglyurls') && { uglyURLs: true }),
    ...(isOn('builddrafts') && { buildDrafts: true }),
    ...(isOn('buildfuture') && { buildFuture: true }),
    ...(textsAt(config, 'frontmatter', 'date').includes(':filename') && { dateInName: true }),
  };
  if (forAll.buildDrafts) {
    const remedy = 'To hide them, remove buildDrafts from defaults in edgefold.yaml.';
    site.note({
      code: 'DRAFTS_PUBLISHED',
      message: 'The config has buildDrafts, so drafts are published',
      remedy,
      file: settings.file,
    });
  }
  const alike = Map.groupBy(pages, ({ place: { node, locale, kind } }) => {
    const section = kind === 'section' || node.includes('/') ? node.replace(/\/.*/, '').toLowerCase() : '/';
    return JSON.stringify(fieldsOfSection(section, languages.find(({ tag }) => tag === locale)?.config ?? config));
  });
  const bySection = [...alike].map(([text, members]) => ({
    files: filesOf(members, pages),
    fields: JSON.parse(text) as JsonObject,
  }));
  const all = [{ files: ['*.{md,markdown,html}'], fields: forAll }, ...bySection, ...cascadesOf(site, settings, pages)];
  return all.filter(({ files, fields }) => files.length > 0 && Object.keys(fields).length > 0);
}

function fieldsOfSection(section: string, config: JsonObject): JsonObject {
  const page = textAt(config, 'permalinks', 'page', section) ?? textAt(config, 'permalinks', section);
  const own = textAt(config, 'permalinks', 'section', section);
  return {
    ...((page || own) && { permalinks: { ...(page && { page }), ...(own && { section: own }) } }),
    ...(valueAt(config, 'uglyurls', section) === true && { uglyURLs: true }),
  };
}

/** Edgefold hands down only `draft` from an index file, so the rest of each cascade is written out. */
function cascadesOf(site: OldSite, { config }: Settings, pages: SourcePage[]): Default[] {
  const heads = pages
    .filter(({ place }) => place.kind !== 'page')
    .sort((a, b) => a.place.node.length - b.place.node.length)
    .map((head) => ({ head, rules: [valueNamed(site.page(head.file).fields, 'cascade') ?? []].flat() }));
  return [{ head: undefined, rules: listAt(config, 'cascade') }, ...heads].flatMap(({ head, rules }) =>
    rules
      .filter(isJsonObject)
      .toReversed()
      .map((rule) => {
        const target = valueNamed(rule, '_target', 'target');
        const fits = (key: string, text: string) => matches(patternOf(valueNamed(target, key)), text);
        const below = pages.filter(
          ({ place: { node, locale, kind } }) =>
            (!head || (locale === head.place.locale && isWithin(node, head.place.node))) &&
            fits('path', `/${node}`) &&
            fits('kind', kind) &&
            fits('lang', locale) &&
            fits('environment', 'production'),
        );
        const entries = Object.entries(rule).filter(
          ([key]) => !/^_?target$/i.test(key) && !(head && /^draft$/i.test(key)),
        );
        return { files: filesOf(below, pages), fields: Object.fromEntries(entries) };
      }),
  );
}

/** Globs for just these pages. A folder that has no other page is named whole, so that the rule holds for later pages. */
function filesOf(wanted: SourcePage[], pages: SourcePage[]): string[] {
  const chosen = new Set(wanted);
  const mixed = new Set(['']);
  for (const page of pages.filter((each) => !chosen.has(each)))
    for (let folder = parentOf(page.file); !mixed.has(folder); folder = parentOf(folder)) mixed.add(folder);
  const globs = wanted.map(({ file, place }) => {
    let path = file;
    // It goes no higher than the section, since a section that is added later has rules of its own.
    for (
      let depth = place.node.split('/').length + Number(place.isIndex);
      depth > 1 && !mixed.has(parentOf(path));
      depth--
    )
      path = parentOf(path);
    return globOf(path);
  });
  return [...new Set(globs)];
}
