import { slotsOf } from '../../foundation/collections/markup.ts';
import type { Compiled } from '../../foundation/release/compiled.ts';
import type { Root } from '../../foundation/release/release.ts';
import type { FileRoute, Use } from '../../foundation/release/rows.ts';
import { ALWAYS, union } from '../../foundation/schedule/schedule.ts';
import type { LinkOptions, PageDescription } from './describe-page.ts';
import { lookupOf, names } from './names.ts';
import { member, type ReleaseWriter, type TableRow, tableRow } from './release-writer.ts';
import { liesWithin, sectionHidingFile } from './sections.ts';
import { nameSearchOf } from './wiki-names.ts';
import { pictureFilesOf, WantedByName } from './wiki-wanted.ts';

/** Stands in for the row in `files` of a file in a hidden section. It keeps the bytes in the release, for editing. */
export function withheldRow(route: FileRoute): TableRow {
  return tableRow('names', `${names.withheld(route.path)}\t`, route, undefined, route.parts);
}

/** The rows that record which files a published page shows or links to, if it may have withheld ones served. */
export function wantedFileRows(
  { route, schedule }: PageDescription,
  compiled: Compiled,
  uses: Use[],
  options: LinkOptions,
): TableRow[] {
  const { config, sections = [] } = options;
  const { file, name } = route;
  const isInSection = liesWithin(name, sections, config);
  if (schedule.length === 0 || !(isInSection || config.linkedOnly)) return [];
  const linked = slotsOf(compiled).flatMap((slot) => {
    if (nameSearchOf(slot, name, options)?.isWiki) return [];
    // A link that starts with a slash is usually not looked up, but an image is, so links are treated as images.
    const asImage = slot.slot === 'url' ? { ...slot, slot: 'image' as const, attributes: {} } : slot;
    return lookupOf(asImage, name, config).files.map((group) => group.slice(names.file('').length));
  });
  const inFields = uses.filter((use) => use.kind === 'file' && !/\p{Cc}/u.test(use.name)).map((use) => use.name);
  return [...new Set([...linked, ...inFields, ...pictureFilesOf(route, config)])]
    .filter((path) => isInSection || !sectionHidingFile(path.slice(1), { config, sections }))
    .map((path) => member('names', names.withheld(path), file, '', isInSection ? undefined : schedule));
}

/** Serves a withheld file for as long as a page asks for it. */
export async function linkWithheldFiles(
  writer: ReleaseWriter,
  changedNames: Set<string>,
  { config, sections }: Pick<Root, 'config' | 'sections'>,
): Promise<void> {
  const prefix = names.withheld('');
  const byName = new WantedByName(writer, config);
  const changed = [...changedNames]
    .filter((group) => group.startsWith(prefix))
    .map((group) => group.slice(prefix.length));
  for (const path of new Set([
    ...changed,
    ...(sections || config.linkedOnly ? await byName.affectedBy(changedNames) : []),
  ])) {
    const members = await writer.members('names', names.withheld(path));
    const route = members.map((row) => row.value).find((each) => each !== '');
    const asking = members.filter((row) => row.value === '').map((row) => row.schedule);
    const schedule = route && (await byName.has(path)) ? ALWAYS : union(asking);
    if (route && schedule.length > 0) {
      writer.replace([], [tableRow('files', path, route, schedule, route.parts)]);
      continue;
    }
    // A file that exists and is not withheld has its own row in `files`, which must stay.
    const isOrdinaryFile = !route && (await writer.members('names', names.file(path))).length > 0;
    if (!isOrdinaryFile) writer.edits('files').set(path, null);
  }
}
