import { slotsOf } from '../../foundation/collections/markup.ts';
import { baseOf, join, parentOf, withoutExtension } from '../../foundation/files/names.ts';
import { splitLocaleFolder } from '../../foundation/locales/locales.ts';
import type { Compiled } from '../../foundation/release/compiled.ts';
import type { FileRoute } from '../../foundation/release/rows.ts';
import { addressOf } from '../../foundation/urls/address.ts';
import type { LinkOptions, PageDescription } from './describe-page.ts';
import { names, targetOf } from './names.ts';
import { member, type TableRow } from './release-writer.ts';
import { liesWithin, sectionHidingFile } from './sections.ts';
import { isLinkedBefore } from './versions.ts';
import { fileGroupOf, fileNames, type NamedPage, type NameSearch, nameSearchOf, pageGroupsOf } from './wiki-names.ts';

/** The rows by which links find a page under its aliases, and under its file's name where the node has lost that. */
export function* otherNameRows({ route, schedule, front }: PageDescription, options: LinkOptions): Iterable<TableRow> {
  if (schedule.length === 0 || isLinkedBefore(9, options)) return;
  const { card: summary, file, name, handles } = route;
  const target = targetOf({ ...addressOf(summary), handles }, summary.node, schedule);
  const base = withoutExtension(baseOf(file));
  if (base !== baseOf(summary.node)) {
    const folder = splitLocaleFolder(parentOf(name), options.config.locales).rest;
    yield member<NamedPage>('names', names.wiki(base), `${file}\tname`, { ...target, name: join(folder, base) });
  }
  const aliases = front.texts('aliases').filter((alias) => !alias.startsWith('/'));
  for (const group of new Set(aliases.map(names.wiki)))
    yield member<NamedPage>('names', group, `${file}\talias`, { ...target, isAlias: true });
}

export function namedFileRows(file: FileRoute, options: LinkOptions): TableRow[] {
  if (isLinkedBefore(9, options)) return [];
  const index = file.name === undefined || options.drafts ? undefined : sectionHidingFile(file.name, options);
  const section = options.sections?.find((each) => each.file === index)?.folder;
  return [member('names', fileNames.files(file.path), file.path, { file, section })];
}

/** The groups that a page's links search by name. */
export function groupsSearchedBy(compiled: Compiled, name: string, options: LinkOptions): string[] {
  return searchesOf(compiled, name, options).flatMap((search) =>
    [pageGroupsOf(search), fileGroupOf(search) ?? []].flat(),
  );
}

/** The rows that record which names of files a published page gives, if it could find a withheld file by one. */
export function wantedNameRows(
  { route, schedule }: PageDescription,
  compiled: Compiled,
  options: LinkOptions,
): TableRow[] {
  const { config, sections = [] } = options;
  if (schedule.length === 0 || isLinkedBefore(9, options)) return [];
  if (!config.linkedOnly && !liesWithin(route.name, sections, config)) return [];
  const searches = searchesOf(compiled, route.name, options).filter(fileGroupOf);
  return [...new Map(searches.map((search) => [JSON.stringify(search), search]))].map(([key, search]) =>
    member('names', fileNames.wanted(search.typed), key, search),
  );
}

function searchesOf(compiled: Compiled, name: string, options: LinkOptions): NameSearch[] {
  return slotsOf(compiled).flatMap((slot) => nameSearchOf(slot, name, options) ?? []);
}
