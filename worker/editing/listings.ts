import { statusOf } from '../../core/edit/content.ts';
import { type Actor, type EntryStatus, type FileRecord, may, type Summary } from '../../core/edit/protocol.ts';
import { collectionNamed } from '../../core/shared/collections/collection.ts';
import { CONFIG_FILE } from '../../core/shared/config/config.ts';
import { placeOf } from '../../core/shared/files/location.ts';
import { mediaTypeOf } from '../../core/shared/files/media-type.ts';
import type { JsonObject } from '../../core/shared/json/json.ts';
import { byOrder, lists, sortableValue } from '../../core/shared/release/lists.ts';
import { type Root, tableOf } from '../../core/shared/release/release.ts';
import { type Card, type PageRoute, routeKey, type Source } from '../../core/shared/release/rows.ts';
import type { Schedule } from '../../core/shared/schedule/schedule.ts';
import { encodePath } from '../../core/shared/urls/address.ts';
import { notFound } from '../http/refusals.ts';
import type { Desk } from './context.ts';
import { routeOf, summaryOf } from './entries.ts';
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
  desk: Desk,
): Promise<{ documents: (Summary & { data: JsonObject })[]; total: number }> {
  const { root } = desk.live();
  if (!collectionNamed(name, root.config)) throw notFound(`collection ${name}`);
  const prefix = lists.entry(name, '');
  const found = new Map<string, { card: Card; schedule: Schedule }>();
  await tableOf(root, 'lists', desk.nodes).walk(
    { from: prefix, to: `${prefix}\uffff` },
    {
      visit({ value, schedule }) {
        const card = value as Card;
        const isWanted =
          (!query.locale || card.locale.toLowerCase() === query.locale.toLowerCase()) &&
          hasWords(`${card.title} ${card.path}`, query.search);
        if (isWanted) found.set(routeKey(card), { card, schedule });
        return true;
      },
    },
  );
  const [, minus, field] = /^(-?)(.+)$/s.exec(query.sort ?? '') ?? [];
  const rows: { card: Card; schedule: Schedule; position: string }[] = [];
  for (const [, { card, schedule }] of [...found].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const fields = async () => (await routeOf(card, desk))?.fields ?? {};
    if (query.status && query.status !== (schedule.length > 0 && !root.drafts ? 'published' : statusOf(await fields())))
      continue;
    const value =
      field &&
      (({ title: card.title, date: card.date ?? null, slug: card.path } as JsonObject)[field] ??
        (await fields())[field]);
    const sortable =
      typeof value === 'string' || typeof value === 'number'
        ? value
        : typeof value === 'boolean'
          ? Number(value)
          : undefined;
    rows.push({
      card,
      schedule,
      position: `${field ? sortableValue(sortable, minus ? 'desc' : 'asc') : ''} ${byOrder(card)}`,
    });
  }
  const shown = rows.sort((a, b) => (a.position < b.position ? -1 : 1)).slice(query.offset, query.offset + query.limit);
  const documents = await Promise.all(
    shown.map(async ({ card, schedule }) => {
      const route = (await routeOf(card, desk)) as PageRoute;
      const { _fieldMeta, data: _data, ...data } = route.fields;
      return { ...summaryOf(route, schedule, root), data };
    }),
  );
  return { documents, total: rows.length };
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
  desk: Desk,
): Promise<{ files: FileRecord[]; total: number }> {
  const { root } = desk.live();
  const [prefix, isDeep] = [folder && `${folder}/`, Boolean(search || kind)];
  const files: FileRecord[] = [];
  const add = (file: string, source: Source) => {
    const record = recordOf(file, source, root);
    if ((!kind || record.kind === kind) && hasWords(file, search)) files.push(record);
  };
  // Each folder is skipped once it is seen, so that the top of a large site is a few reads.
  for (let from: string | undefined = prefix; from !== undefined; ) {
    const range = { from, to: prefix ? `${folder}0` : undefined };
    from = undefined;
    await tableOf(root, 'sources', desk.nodes).walk(range, {
      visit({ key, value }) {
        if (value.generated || /^(edgefold|bundle):/.test(key) || !(may(actor, 'admin') || isContent(key, root)))
          return true;
        const slash = isDeep ? -1 : key.indexOf('/', prefix.length);
        if (slash === -1) add(key, value);
        else files.push({ file: key.slice(0, slash), kind: 'folder' });
        from = slash === -1 ? undefined : `${key.slice(0, slash)}0`;
        return slash === -1;
      },
    });
  }
  if (folder === '' && root.configFile !== undefined && may(actor, 'admin')) add(CONFIG_FILE, { hash: '' });
  const ordered = [
    ...files.filter((each) => each.kind === 'folder'),
    ...files.filter((each) => each.kind !== 'folder'),
  ];
  return { files: ordered.slice(offset, offset + limit), total: files.length };
}

export function recordOf(file: string, { page, blob }: Source, { config }: Root): FileRecord {
  const place = placeOf(file, config.dirs, config.collections);
  const isServed = blob && place && (place.area === 'content' || place.area === 'public');
  if (!isServed) return { file, kind: page ? 'page' : 'text' };
  const type = mediaTypeOf(file);
  return {
    file,
    kind: /^text\/|json$/.test(type) ? 'text' : 'media',
    url: encodePath(`/${place.name}`),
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
