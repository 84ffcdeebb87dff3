import { collectionNamed, isUnrouted, mountedPath } from '../../foundation/collections/collection.ts';
import { pathOfNode } from '../../foundation/collections/node-path.ts';
import type { Config } from '../../foundation/config/config.ts';
import { type FileLocation, locateFile } from '../../foundation/files/location.ts';
import { mediaTypeOf } from '../../foundation/files/media-type.ts';
import { mountsOf } from '../../foundation/files/mounts.ts';
import { baseOf, parentOf, withoutExtension } from '../../foundation/files/names.ts';
import { isInUploads } from '../../foundation/files/uploads.ts';
import { splitLocaleFolder } from '../../foundation/locales/locales.ts';
import { EdgefoldError, type Problem } from '../../foundation/problems/problem.ts';
import { detours } from '../../foundation/release/detours.ts';
import { lists, sortableText } from '../../foundation/release/lists.ts';
import type { Blob, FileRoute, SourceRow } from '../../foundation/release/rows.ts';
import { isSafePath } from '../../foundation/urls/request-path.ts';
import { styleFilePath } from '../../foundation/urls/reserved.ts';
import { collectionRows, usesOf } from './collection-rows.ts';
import { describePage, type LinkOptions, type PageDescription } from './describe-page.ts';
import type { Entry } from './entry.ts';
import { cascadeWarnings, draftIndexOf, hidingsOf } from './hiding.ts';
import { includeRows } from './include-rows.ts';
import { names } from './names.ts';
import { pageLocation } from './page-location.ts';
import { pageRows } from './page-rows.ts';
import { member, type TableRow, tableRow } from './release-writer.ts';
import { wantedFileRows, withheldRow } from './section-files.ts';
import { sectionHidingFile } from './sections.ts';
import { hasEarlyRules } from './versions.ts';
import { namedFileRows, wantedNameRows } from './wiki-rows.ts';
import { isLinkedOnly } from './wiki-wanted.ts';

export interface EntryRows {
  rows: TableRow[];
  page?: PageDescription;
}

/**
 * The rows that follow from one entry, the config and the root's sections. Because nothing else goes in, the rows of a
 * file's old version can be worked out again when they are to be removed.
 */
export function entryRows(file: string, entry: Entry, isIndex: boolean, options: LinkOptions): EntryRows {
  const { config } = options;
  const location = requireLocation(file, config);
  const rows: TableRow[] = [];
  const source: SourceRow = { hash: entry.hash, blob: entry.blob, generated: entry.generated };
  let warnings = [...(entry.warnings ?? []), ...(entry.page?.warnings ?? [])];
  let page: PageDescription | undefined;
  if (location.area === 'content' && mountsOf(config.dirs).length > 0)
    rows.push(tableRow('claims', `name ${location.name}`, { file }));
  if (entry.page) {
    const { locale, stem, indexRank } = pageLocation(location.name, entry.page.fields, config);
    if (indexRank >= 0) rows.push(member('names', names.index(locale, parentOf(stem)), `${indexRank}\t${file}`, file));
    rows.push(...includeRows(file, entry.page));
    source.page = isIndex ? 'index' : 'page';
    warnings.push(...cascadeWarnings(file, location.name, entry.page, config));
    if (isIndex || !/^_index(\.|$)/i.test(baseOf(stem))) {
      page = describePage({ file, name: location.name, isIndex }, entry.page, options);
      const uses = usesOf(page, entry.page, config);
      rows.push(...pageRows(page, entry.page, options), ...collectionRows(page, uses, config));
      rows.push(...wantedFileRows(page, entry.page, uses, options), ...wantedNameRows(page, entry.page, options));
      source.uses = uses.length > 0 ? uses : undefined;
      warnings = [...withoutNeedlessPrivacyWarnings(warnings, page, config), ...page.front.warnings];
      source.templates = namedTemplates(page);
      const hidings = hidingsOf(page, entry.page);
      source.hidings = hidings.length > 0 ? hidings : undefined;
      source.draftIndex = draftIndexOf(page, entry.page);
    }
  }
  if (entry.blob && !(location.area === 'content' && baseOf(file).startsWith('_'))) {
    const section =
      location.area === 'content' && !options.drafts ? sectionHidingFile(location.name, options) : undefined;
    if (section) source.hidings = [{ key: 'cascade', section }];
    const isWithheld = Boolean(section) || (location.area === 'content' && isLinkedOnly(file, config));
    rows.push(...blobRows(file, location, { hash: entry.hash, blob: entry.blob, isWithheld }, options));
  }
  if (entry.data !== undefined) {
    const name = withoutExtension(location.name);
    rows.push(tableRow('data', name, entry.data), tableRow('claims', `data ${name}`, { file }));
  }
  if (entry.design) {
    const objects = 'asset' in entry.design ? [entry.design.asset] : undefined;
    rows.push(tableRow('design', file, entry.design, undefined, objects));
  }
  if (warnings.length > 0) source.warnings = warnings.map((warning) => ({ ...warning, file }));
  rows.push(tableRow('sources', file, source));
  return { rows, page };
}

export function requireLocation(file: string, config: Config): FileLocation {
  const location = locateFile(file, config.dirs, config.collections);
  if (location && isSafePath(`/${location.name}`)) return location;
  throw new EdgefoldError({
    code: 'FILE_NAME_INVALID',
    message: 'No URL can stand for this file',
    remedy: 'Rename it without backslashes or control characters.',
    file,
  });
}

function namedTemplates({ front }: PageDescription): SourceRow['templates'] {
  const named = ['template', 'layout'].flatMap((key) => {
    const name = front.text(key);
    return name === undefined ? [] : { name, line: front.lineOf(key) };
  });
  return named.length > 0 ? named : undefined;
}

/**
 * Drops MAYBE_PRIVATE warnings for a page that is a draft anyway, and for `status: pending` where the collection
 * declares its own `status` field.
 */
function withoutNeedlessPrivacyWarnings(warnings: Problem[], { route }: PageDescription, config: Config): Problem[] {
  const declared = collectionNamed(route.entry?.collection, config)?.fields ?? [];
  const isOwnStatus = /^pending$/i.test(String(route.fields.status)) && declared.some(({ name }) => name === 'status');
  const isSettled = (field: string | undefined) =>
    field !== undefined && (route.fields.draft === true || (field === 'status' && isOwnStatus));
  return warnings.filter(({ code, field }) => code !== 'MAYBE_PRIVATE' || !isSettled(field));
}

function* blobRows(
  file: string,
  location: FileLocation,
  { hash, blob, isWithheld }: { hash: string; blob: Blob; isWithheld: boolean },
  options: LinkOptions,
): Iterable<TableRow> {
  const { config } = options;
  const { area, name } = location;
  const path = area === 'styles' ? styleFilePath(name, location.theme) : `/${name}`;
  const route: FileRoute = {
    ...blob,
    path,
    hash,
    type: mediaTypeOf(name),
    name: area === 'content' ? name : undefined,
  };
  yield isWithheld ? withheldRow(route) : tableRow('files', path, route, undefined, blob.parts);
  if (area === 'styles') return;
  yield tableRow('claims', path, { file });
  yield member('names', names.file(path), '', route);
  yield* namedFileRows(route, options);
  if (area === 'content' && !isWithheld) {
    const { locale = config.locales.default, rest } = splitLocaleFolder(parentOf(name), config.locales);
    const node = mountedPath(rest, config);
    const position = `${sortableText(baseOf(name), hasEarlyRules(options) ? undefined : locale)}\t${name}`;
    if (isUnrouted({ path: node })) return;
    yield member('lists', lists.files(locale, node), position, route);
    // Other tools serve a file beside the pages of its folder, whose name is respelled.
    const besidePages = config.urls && `${pathOfNode(parentOf(name), config)}/${baseOf(name)}`;
    if (besidePages && besidePages !== path && !isInUploads(node))
      yield member('lists', detours.aliases(besidePages), `\t${file}`, { file: path });
  }
}
