import { statusOf } from '../../core/edit/content.ts';
import {
  type Actor,
  type EntryListing,
  type EntryStatus,
  type FileRecord,
  hasScope,
} from '../../core/edit/protocol.ts';
import { collectionNamed } from '../../core/foundation/collections/collection.ts';
import { CONFIG_FILE } from '../../core/foundation/config/config.ts';
import { locateFile } from '../../core/foundation/files/location.ts';
import { mediaTypeOf } from '../../core/foundation/files/media-type.ts';
import type { JsonObject } from '../../core/foundation/json/json.ts';
import { byOrder, lists, sortableValue } from '../../core/foundation/release/lists.ts';
import { type Root, tableOf } from '../../core/foundation/release/release.ts';
import { type PageRoute, type PageSummary, routeKey, type SourceRow } from '../../core/foundation/release/rows.ts';
import type { Schedule } from '../../core/foundation/schedule/schedule.ts';
import { encodePath } from '../../core/foundation/urls/address.ts';
import { notFound } from '../http/refusals.ts';
import type { EditingContext } from './context.ts';
import { listingOf, routeOf } from './entries.ts';
import { isContent } from './permissions.ts';

export interface Paging {
  limit: number;
  offset: number;
}

export interface EntryQuery extends Paging {
  status?: EntryStatus;
  locale?: string;
  search?: string;
  /** A field, with `-` before it for descending. */
  sort?: string;
}

/** A collection's entries, hidden ones too. Front matter is read only for those shown, unless the query needs it of all. */
export async function listEntries(
  name: string,
  query: EntryQuery,
  context: EditingContext,
): Promise<{ documents: (EntryListing & { data: JsonObject })[]; total: number }> {
  const { root } = context.live();
  if (!collectionNamed(name, root.config)) throw notFound(`collection ${name}`);
  const prefix = lists.entry(name, '');
  const found = new Map<string, { summary: PageSummary; schedule: Schedule }>();
  await tableOf(root, 'lists', context.nodes).walk(
    { from: prefix, to: `${prefix}\uffff` },
    {
      visit({ value, schedule }) {
        const summary = value as PageSummary;
        const isWanted =
          (!query.locale || summary.locale.toLowerCase() === query.locale.toLowerCase()) &&
          hasWords(`${summary.title} ${summary.path}`, query.search);
        if (isWanted) found.set(routeKey(summary), { summary, schedule });
        return true;
      },
    },
  );
  const [, minus, field] = /^(-?)(.+)$/s.exec(query.sort ?? '') ?? [];
  const rows: { summary: PageSummary; schedule: Schedule; position: string }[] = [];
  for (const [, { summary, schedule }] of [...found].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const fields = async () => (await routeOf(summary, context))?.fields ?? {};
    if (query.status) {
      const isPublished = schedule.length > 0 && !root.drafts;
      const status = isPublished ? 'published' : statusOf(await fields());
      if (status !== query.status) continue;
    }
    let sortKey = '';
    if (field) {
      const inSummary: JsonObject = { title: summary.title, date: summary.date ?? null, slug: summary.path };
      const value = inSummary[field] ?? (await fields())[field];
      sortKey = sortableValue(scalarOf(value), minus ? 'desc' : 'asc');
    }
    rows.push({ summary, schedule, position: `${sortKey} ${byOrder(summary)}` });
  }
  const shown = rows.sort((a, b) => (a.position < b.position ? -1 : 1)).slice(query.offset, query.offset + query.limit);
  const documents = await Promise.all(
    shown.map(async ({ summary, schedule }) => {
      const route = (await routeOf(summary, context)) as PageRoute;
      const { _fieldMeta, data: _data, ...data } = route.fields;
      return { ...listingOf(route, schedule, root), data };
    }),
  );
  return { documents, total: rows.length };
}

function scalarOf(value: unknown): string | number | undefined {
  if (typeof value === 'boolean') return Number(value);
  return typeof value === 'string' || typeof value === 'number' ? value : undefined;
}

export interface FileQuery extends Paging {
  /** With no `search` and no `kind`, only what is directly in it is listed. */
  folder: string;
  search?: string;
  kind?: FileRecord['kind'];
}

export async function listFiles(
  { folder, search, kind, limit, offset }: FileQuery,
  actor: Actor,
  context: EditingContext,
): Promise<{ files: FileRecord[]; total: number }> {
  const { root } = context.live();
  const prefix = folder && `${folder}/`;
  const isDeep = Boolean(search || kind);
  const files: FileRecord[] = [];
  const add = (file: string, source: SourceRow) => {
    const record = recordOf(file, source, root);
    if ((!kind || record.kind === kind) && hasWords(file, search)) files.push(record);
  };
  // Each folder is skipped once it is seen, so that the top of a large site is a few reads.
  for (let from: string | undefined = prefix; from !== undefined; ) {
    const range = { from, to: prefix ? `${folder}0` : undefined };
    from = undefined;
    await tableOf(root, 'sources', context.nodes).walk(range, {
      visit({ key, value }) {
        if (value.generated || /^(edgefold|bundle):/.test(key) || !(hasScope(actor, 'admin') || isContent(key, root)))
          return true;
        const slash = isDeep ? -1 : key.indexOf('/', prefix.length);
        if (slash === -1) {
          add(key, value);
          return true;
        }
        const subfolder = key.slice(0, slash);
        files.push({ file: subfolder, kind: 'folder' });
        // '0' sorts just after '/', so the next walk starts after everything in the subfolder.
        from = `${subfolder}0`;
        return false;
      },
    });
  }
  if (folder === '' && root.configFile !== undefined && hasScope(actor, 'admin')) add(CONFIG_FILE, { hash: '' });
  const ordered = [
    ...files.filter((each) => each.kind === 'folder'),
    ...files.filter((each) => each.kind !== 'folder'),
  ];
  return { files: ordered.slice(offset, offset + limit), total: files.length };
}

export function recordOf(file: string, { page, blob }: SourceRow, { config }: Root): FileRecord {
  const location = locateFile(file, config.dirs, config.collections);
  const isServed = blob && location && (location.area === 'content' || location.area === 'public');
  if (!isServed) return { file, kind: page ? 'page' : 'text' };
  const type = mediaTypeOf(file);
  return {
    file,
    kind: /^text\/|json$/.test(type) ? 'text' : 'media',
    url: encodePath(`/${location.name}`),
    size: blob.size,
    type,
  };
}

function hasWords(text: string, search = ''): boolean {
  const plain = (each: string) =>
    each
      .normalize('NFD')
      .replace(/[\u0300-\u036f]/g, '')
      .toLowerCase();
  return (
    search === '' ||
    plain(search)
      .split(/\s+/)
      .every((word) => plain(text).includes(word))
  );
}
