import { labelOfFolder } from '../../foundation/collections/folder-label.ts';
import { pathOfNode, titleOfNode } from '../../foundation/collections/node-path.ts';
import type { Config } from '../../foundation/config/config.ts';
import { type Category, categoryOf } from '../../foundation/files/category.ts';
import { baseOf, extensionOf, parentOf, upwardFrom } from '../../foundation/files/names.ts';
import { orderInName } from '../../foundation/files/numbered-name.ts';
import { isInUploads } from '../../foundation/files/uploads.ts';
import { isMultilingual } from '../../foundation/locales/locales.ts';
import { detours } from '../../foundation/release/detours.ts';
import { byOrder, collate, lists, partsOfList, pathHandle } from '../../foundation/release/lists.ts';
import {
  type FileRoute,
  type FolderSummary,
  isFolder,
  type PageSummary,
  routeKey,
} from '../../foundation/release/rows.ts';
import { ALWAYS, isAlways, type Schedule, union, without } from '../../foundation/schedule/schedule.ts';
import type { Row } from '../../foundation/tree/node.ts';
import { addressOf } from '../../foundation/urls/address.ts';
import { names, targetOf } from './names.ts';
import { member, type ReleaseWriter, type TableRow } from './release-writer.ts';

/** Folders that by custom hold what pages embed. They get a listing, but no place in navigation. */
const EMBEDDED = /^(images?|imgs?|assets|static|media|files|uploads|attachments|css|js|scripts|fonts|icons)$/i;

const STYLE_FOLDER = /(^|\/)(styles?|stylesheets|javascripts|s[ac]ss)(\/|$)/i;
const STYLE_FILE = /\.(css|s[ac]ss|less|woff2?|[ot]tf|eot)$/i;
const SCRIPT_FILE = /\.([cm]?js|map)$/i;

const FOLDER = 'folder';

/**
 * Updates the rows of folders that have no index file, given the lists that changed. A folder is visible while
 * something in it is visible, which in turn affects its parent, so the deepest folders are updated first. Returns
 * the lists that this changed.
 */
export async function linkFolders(
  writer: ReleaseWriter,
  changedLists: Iterable<string>,
  config: Config,
): Promise<Set<string>> {
  const edited = new Set<string>();
  const levels: Map<string, [locale: string, node: string]>[] = [];
  for (const list of changedLists) {
    const { kind = '', locale = '', name: node = '' } = partsOfList(list) ?? {};
    if (!['node', 'children', 'files'].includes(kind)) continue;
    // A page in any locale decides whether the files beside it make a gallery.
    for (const each of kind === 'node' ? config.locales.supported : [locale]) {
      for (const folder of upwardFrom(node)) {
        const depth = folder ? folder.split('/').length : 0;
        const level = levels[depth] ?? new Map();
        level.set(`${each}:${folder}`, [each, folder]);
        levels[depth] = level;
      }
    }
  }
  for (const level of levels.reverse()) {
    for (const [locale, node] of level?.values() ?? []) await linkFolder(writer, locale, node, config);
    for (const list of writer.editedGroups('lists')) edited.add(list);
    await writer.flush('lists');
  }
  return edited;
}

async function linkFolder(writer: ReleaseWriter, locale: string, node: string, config: Config): Promise<void> {
  const rowsAtNode = await writer.members('lists', lists.node(locale, node));
  const old = rowsAtNode.find((row) => isFolder(row.value));
  const indexSchedules = rowsAtNode.filter((row) => row !== old).map((row) => row.schedule);
  const folder = await describeFolder(writer, locale, node, union(indexSchedules), config);
  writer.replace(
    old ? folderRows(old.value as FolderSummary, old.schedule, config) : [],
    folder ? folderRows(folder.summary, folder.schedule, config) : [],
  );
}

async function describeFolder(
  writer: ReleaseWriter,
  locale: string,
  node: string,
  indexSchedule: Schedule,
  config: Config,
) {
  if (isAlways(indexSchedule)) return undefined;
  const children = await writer.members('lists', lists.children(locale, node));
  const withPages = children.filter((row) => row.value.kind !== 'gallery');
  // Uploads are not listed, so they must not decide when a folder of pages is visible, or how it looks.
  const files =
    isInUploads(node) && withPages.length > 0 ? [] : await writer.members('lists', lists.files(locale, node));
  if (children.length + files.length === 0) return undefined;
  const hasMedia = files.length + children.length > withPages.length && !(await hasPage(writer, node, config));
  // A folder of files alone is always visible, and any other while one of its pages is. A visible index page replaces it.
  const schedule = without(hasMedia ? ALWAYS : union(withPages.map((row) => row.schedule)), indexSchedule);
  if (schedule.length === 0) return undefined;

  const pages = withPages.filter((row) => row.value.kind === undefined);
  const [extension, category] = commonest([
    ...pages.map((row): FileKind => [row.value.extension ?? 'md', 'document']),
    ...files.map((row): FileKind => [extensionOf(row.value.path), categoryOf(row.value.type)]),
  ]);
  const summary: FolderSummary = {
    locale,
    path: pathOfNode(node, config),
    title: labelOfFolder(node, config) ?? titleOfNode(node, config),
    node,
    order: orderInName(baseOf(node)),
    kind: withPages.length > 0 ? 'folder' : 'gallery',
    extension,
    category,
    styles: (withPages.length === 0 && holdsStyles(node, files, children.length)) || undefined,
  };
  return { summary: collate(summary), schedule };
}

function holdsStyles(node: string, files: Row<FileRoute>[], subfolders: number): boolean {
  const paths = files.map((row) => row.value.path).filter((path) => !SCRIPT_FILE.test(path));
  const isAllStyles = subfolders === 0 && paths.length > 0 && paths.every((path) => STYLE_FILE.test(path));
  return node !== '' && (isAllStyles || STYLE_FOLDER.test(node));
}

async function hasPage(writer: ReleaseWriter, node: string, config: Config): Promise<boolean> {
  for (const locale of config.locales.supported) {
    const rows = await writer.members('lists', lists.node(locale, node));
    if (rows.some((row) => !isFolder(row.value))) return true;
  }
  return false;
}

type FileKind = [extension: string, category: Category];

/** The commonest category, and the commonest extension within it: three JPEGs and three PNGs outweigh four notes. */
function commonest(kinds: FileKind[]): FileKind {
  const ofCommonestCategory = largestGroup(kinds, ([, category]) => category);
  const ofCommonestExtension = largestGroup(ofCommonestCategory, ([extension]) => extension);
  return ofCommonestExtension[0] ?? ['', 'other'];
}

function largestGroup(kinds: FileKind[], keyOf: (kind: FileKind) => string): FileKind[] {
  const groups = [...Map.groupBy(kinds, keyOf)];
  groups.sort(([keyA, groupA], [keyB, groupB]) => groupB.length - groupA.length || (keyA < keyB ? -1 : 1));
  return groups[0]?.[1] ?? [];
}

function* folderRows(folder: FolderSummary, schedule: Schedule, config: Config): Iterable<TableRow> {
  const { extension: _extension, category: _category, styles, ...rest } = folder;
  const summary: PageSummary = rest;
  const { locale, node } = summary;
  const handles = isMultilingual(config.locales) ? [pathHandle(node)] : undefined;
  const page = { ...addressOf(summary), handles };
  yield member('lists', lists.node(locale, node), FOLDER, folder, schedule);
  if (summary.path.slice(1) !== node)
    yield member('lists', detours.folders(locale, summary.path), node, node, schedule);
  yield member('names', names.node(node), `\t${locale}`, targetOf(page, node, schedule));
  if (handles)
    yield member(
      'lists',
      lists.translations(pathHandle(node)),
      `${routeKey(summary)}\t${FOLDER}`,
      { ...summary, handles },
      schedule,
    );
  if (styles || (summary.kind === 'gallery' && node.split('/').some((name) => EMBEDDED.test(name)))) return;
  if (node !== '')
    yield member('lists', lists.children(locale, parentOf(node)), `${byOrder(summary)}\t${FOLDER}`, summary, schedule);
  yield member('lists', lists.sitemap(), `${node}\t${routeKey(summary)}\t${FOLDER}`, page, schedule);
}
