import { textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import { shadowedBy, sourceGlobs, underscoredMedia } from '../../old-site/bundled-files.ts';
import { withoutClashes } from '../../old-site/clashes.ts';
import { globIn, globOf } from '../../old-site/globs.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import type { Section } from './sections.ts';
import type { Settings } from './settings.ts';

/** Where each of the site's folders goes, and by whose rules its pages get their URLs. */
export function foldersOf(
  sections: Section[],
  { site, config }: Settings,
): Pick<NewConfig, 'dirs' | 'mounts' | 'defaults' | 'includeOnly'> {
  const listed = textsAt(config, 'staticDirectories').map((name) => nameOf(name));
  const [publicFolder = 'static', ...otherStatic] = listed.filter((name) => site.hasFolder(name));
  const content = sections.find(({ place }) => place === '') ?? sections[0];
  const mounts = [
    ...sections
      .filter((each) => each !== content || each.place !== '')
      .map(({ folder, place }) => [folder, place || '/']),
    ...otherStatic.map((folder) => [folder, '/']),
    ...sections.flatMap(({ folder, place }) => underscoredMedia(folder, place, site)),
  ];
  const keepsNumbers = ({ options }: Section) => valueAt(options, 'numberPrefixParser') === false;
  const kinds = Map.groupBy(sections, (section) => `${section.plugin} ${keepsNumbers(section)}`);
  return {
    // With no folder named, the site's own would be served, with its config and its scripts.
    dirs: { content: content ? content.folder || '.' : 'docs', public: publicFolder },
    mounts: Object.fromEntries(mounts),
    defaults: [...kinds.values()].flatMap((group) =>
      group.slice(0, 1).map((first) => ({
        files: group.map(({ folder }) => globIn(folder, '**')),
        fields: { contentPlugin: first.plugin, ...(keepsNumbers(first) && { parse_number_prefixes: false }) },
      })),
    ),
    includeOnly: [
      ...sections.flatMap(({ folder }) => sourceGlobs(site, folder)),
      ...rivalsIn(sections, publicFolder, site).map(globOf),
    ],
  };
}

/** Docusaurus lets two files have one URL, and Edgefold does not. A static file is kept, and else the last page. */
function rivalsIn(sections: Section[], publicFolder: string, site: OldSite): string[] {
  const files = sections.flatMap(({ folder, place }) => shadowedBy(publicFolder, folder, place, site));
  const ranked = sections.flatMap(({ docs }) => docs).sort((a, b) => Number(b.isHidden) - Number(a.isHidden));
  const kept = new Set(withoutClashes(ranked, ({ path }) => [path], site, 'slug'));
  return [...files, ...ranked.filter((doc) => !kept.has(doc)).map(({ file }) => file)];
}
