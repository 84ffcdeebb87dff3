import { collectionNamed, isUnrouted, mounted } from '../../shared/collections/collection.ts';
import type { Config } from '../../shared/config/config.ts';
import { type Place, placeOf } from '../../shared/files/location.ts';
import { mediaTypeOf } from '../../shared/files/media-type.ts';
import { baseOf, parentOf, withoutExtension } from '../../shared/files/names.ts';
import { splitLocaleFolder } from '../../shared/locales/locales.ts';
import { EdgefoldError, type Problem } from '../../shared/problems/problem.ts';
import { lists, sortableText } from '../../shared/release/lists.ts';
import type { Blob, FileRoute, Source } from '../../shared/release/rows.ts';
import { isSoundPath } from '../../shared/urls/request-path.ts';
import { styleFilePath } from '../../shared/urls/reserved.ts';
import { collectionRows, usesOf } from './collection-rows.ts';
import { describePage, type LinkOptions, type PageDescription } from './describe-page.ts';
import type { Entry } from './entry.ts';
import { cascadeWarnings, draftIndexOf, hidingsOf } from './hiding.ts';
import { names } from './names.ts';
import { pagePlace } from './page-location.ts';
import { pageRows } from './page-rows.ts';
import { member, type Placed, placed } from './release-writer.ts';
import { wantedFileRows, withheldRow } from './section-files.ts';
import { sectionHidingFile } from './sections.ts';

export interface EntryRows {
  rows: Placed[];
  page?: PageDescription;
}

/**
 * The rows that follow from one entry, the config and the root's sections. Because nothing else goes in, the rows of a file's old
 * version can be worked out again when they are to be removed.
 */
export function entryRows(file: string, entry: Entry, isIndex: boolean, options: LinkOptions): EntryRows {
  const { config } = options;
  const place = requirePlace(file, config);
  const rows: Placed[] = [];
  const source: Source = { hash: entry.hash, blob: entry.blob, generated: entry.generated };
  let warnings = [...(entry.warnings ?? []), ...(entry.page?.warnings ?? [])];
  let page: PageDescription | undefined;
  if (entry.page) {
    const { locale, stem, indexRank } = pagePlace(place.name, entry.page.fields, config);
    if (indexRank >= 0) rows.push(member('names', names.index(locale, parentOf(stem)), `${indexRank}\t${file}`, file));
    source.page = isIndex ? 'index' : 'page';
    warnings.push(...cascadeWarnings(file, place.name, entry.page, config));
    if (isIndex || !baseOf(stem).startsWith('_')) {
      page = describePage({ file, name: place.name, isIndex }, entry.page, options);
      const uses = usesOf(page, entry.page, config);
      rows.push(...pageRows(page, entry.page, config), ...collectionRows(page, uses, config));
      rows.push(...wantedFileRows(page, entry.page, uses, options));
      source.uses = uses.length > 0 ? uses : undefined;
      warnings = [...withoutSettledDoubts(warnings, page, config), ...page.front.warnings];
      source.templates = namedTemplates(page);
      const hidings = hidingsOf(page, entry.page);
      source.hidings = hidings.length > 0 ? hidings : undefined;
      source.draftIndex = draftIndexOf(page, entry.page);
    }
  }
  if (entry.blob && !(place.area === 'content' && baseOf(file).startsWith('_'))) {
    const section = place.area === 'content' && !options.drafts ? sectionHidingFile(place.name, options) : undefined;
    if (section) source.hidings = [{ key: 'cascade', section }];
    rows.push(...blobRows(file, place, { hash: entry.hash, blob: entry.blob, isWithheld: Boolean(section) }, config));
  }
  if (entry.data !== undefined) {
    const name = withoutExtension(place.name);
    rows.push(placed('data', name, entry.data), placed('claims', `data ${name}`, { file }));
  }
  if (entry.design) {
    const objects = 'asset' in entry.design ? [entry.design.asset] : undefined;
    rows.push(placed('design', file, entry.design, undefined, objects));
  }
  if (warnings.length > 0) source.warnings = warnings.map((warning) => ({ ...warning, file }));
  rows.push(placed('sources', file, source));
  return { rows, page };
}

export function requirePlace(file: string, config: Config): Place {
  const place = placeOf(file, config.dirs, config.collections);
  if (place && isSoundPath(`/${place.name}`)) return place;
  throw new EdgefoldError({
    code: 'FILE_NAME_INVALID',
    message: 'No URL can stand for this file',
    remedy: 'Rename it without backslashes or control characters.',
    file,
  });
}

function namedTemplates({ front }: PageDescription): Source['templates'] {
  const named = ['template', 'layout'].flatMap((key) => {
    const name = front.text(key);
    return name === undefined ? [] : { name, line: front.lineOf(key) };
  });
  return named.length > 0 ? named : undefined;
}

/** A page that is hidden anyway raises no doubt, and nor does `pending` where a collection declares its own `status`. */
function withoutSettledDoubts(warnings: Problem[], { route }: PageDescription, config: Config): Problem[] {
  const declared = collectionNamed(route.entry?.collection, config)?.fields ?? [];
  const isOwnStatus = /^pending$/i.test(String(route.fields.status)) && declared.some(({ name }) => name === 'status');
  const isSettled = (field: string | undefined) =>
    field !== undefined && (route.fields.draft === true || (field === 'status' && isOwnStatus));
  return warnings.filter(({ code, field }) => code !== 'MAYBE_PRIVATE' || !isSettled(field));
}

function* blobRows(
  file: string,
  place: Place,
  { hash, blob, isWithheld }: { hash: string; blob: Blob; isWithheld: boolean },
  config: Config,
): Iterable<Placed> {
  const { area, name } = place;
  const path = area === 'styles' ? styleFilePath(name, place.theme) : `/${name}`;
  const route: FileRoute = {
    ...blob,
    path,
    hash,
    type: mediaTypeOf(name),
    name: area === 'content' ? name : undefined,
  };
  yield isWithheld ? withheldRow(route) : placed('files', path, route, undefined, blob.parts);
  if (area === 'styles') return;
  yield placed('claims', path, { file });
  yield member('names', names.file(path), '', route);
  if (area === 'content' && !isWithheld) {
    const { locale = config.locales.default, rest } = splitLocaleFolder(parentOf(name), config.locales);
    const node = mounted(rest, config);
    if (!isUnrouted({ path: node }))
      yield member('lists', lists.files(locale, node), `${sortableText(baseOf(name))}\t${name}`, route);
  }
}
