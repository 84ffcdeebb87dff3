import { posix } from 'node:path';
import { type ContentPlugin, slugOf } from '../../../../core/build/dialects/docusaurus/addresses.ts';
import { textAt, textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import { nameBelow } from '../../../../core/foundation/files/names.ts';
import type { JsonObject } from '../../../../core/foundation/json/json.ts';
import { matchGlob } from '../../../../core/foundation/urls/glob.ts';
import { nameOf } from '../../old-site/names.ts';
import type { Settings } from './settings.ts';
import { versionsOf } from './versions.ts';

const USUAL = { docs: ['docs', 'docs'], blog: ['blog', 'blog'], pages: ['src/pages', ''] } as const;
const ALWAYS_LEFT_OUT = ['**/_*', '**/_*/**', '**/*.test.*'];

export interface OldDoc {
  /** Relative to the site folder. */
  file: string;
  /** Relative to its section's folder. */
  name: string;
  fields: JsonObject;
  /** Its URL. */
  path: string;
  isHidden: boolean;
}

/** One folder of pages: a blog, the plain pages, one version of a manual, or a translation of one of those. */
export interface Section {
  plugin: ContentPlugin;
  options: JsonObject;
  folder: string;
  /** Its URL, with no slash at either end. */
  place: string;
  /** Its folder below that of a locale. */
  translated: string;
  version?: { name: string; label: string; isLast: boolean; sidebars: string | undefined };
  docs: OldDoc[];
}

export function sectionsOf(settings: Settings): Section[] {
  const sections = (['docs', 'blog', 'pages'] as const).flatMap((plugin) =>
    settings.optionsOf(`content-${plugin}`).flatMap((options) => {
      const folder = nameOf(settings.text(options, 'path') ?? USUAL[plugin][0]);
      const place = nameOf(settings.text(options, 'routeBasePath') ?? USUAL[plugin][1]);
      const id = textAt(options, 'id') ?? 'default';
      const translated = `docusaurus-plugin-content-${plugin}${id === 'default' ? '' : `-${id}`}`;
      const section = { plugin, options, folder, place, translated, docs: [] };
      return plugin === 'docs' ? versionsOf(section, settings) : [section];
    }),
  );
  return sections
    .filter(({ folder }, index) => sections.findIndex((each) => each.folder === folder) === index)
    .filter(({ folder }) => settings.site.hasFolder(folder))
    .map((section) => withDocs(section, settings));
}

export function translationOf(section: Section, locale: string, localeFolder: string, settings: Settings): Section[] {
  const folder = nameOf(localeFolder, section.translated);
  const moved = withDocs({ ...section, folder, place: nameOf(locale, section.place) }, settings);
  // A translation is published only while its original exists.
  const originals = new Set(section.docs.map(({ name }) => name));
  const docs = moved.docs.filter(({ name }) => originals.has(name));
  return docs.length > 0 ? [{ ...moved, docs }] : [];
}

/** Whether the plugin's `include` and `exclude` let a file through. */
export function isIncluded(name: string, { options }: Section): boolean {
  const matches = (glob: string) => matchGlob(glob.replace(/^\.\//, ''), `/${name}`) !== undefined;
  const include = textsAt(options, 'include');
  return (
    (include.length === 0 || include.some(matches)) &&
    ![...ALWAYS_LEFT_OUT, ...textsAt(options, 'exclude')].some(matches)
  );
}

export function pathIn({ place }: Pick<Section, 'place'>, ...parts: string[]): string {
  return `/${nameOf(place, ...parts)}`;
}

function withDocs(section: Section, { site }: Settings): Section {
  const keepsNumbers = valueAt(section.options, 'numberPrefixParser') === false;
  const docs = site.filesIn(section.folder).flatMap((file) => {
    const name = nameBelow(section.folder, file);
    if (!/^\.mdx?$/.test(posix.extname(file)) || !isIncluded(name, section)) return [];
    const fields: JsonObject = { ...(keepsNumbers && { parse_number_prefixes: false }), ...site.page(file).fields };
    const isHidden = fields.draft === true || (fields.unlisted === true && fields.draft !== false);
    return { file, name, fields, isHidden, path: pathIn(section, slugOf(section.plugin, name, fields)) };
  });
  return { ...section, docs };
}
