import { bodyFieldOf, type Collection } from '../collections/collection.ts';
import { isSameJson, type Json, type JsonObject } from '../json.ts';
import { readFieldMeta } from './field-meta.ts';
import type { Change, Content, EntryStatus } from './protocol.ts';
import type { FieldChanges, SourceFile } from './source-file.ts';

/** An entry has these beside its `data`, unless its collection declares a field of that name. */
const STATE_KEYS = ['status', 'draft', 'slug', 'publishAt', 'unpublishAt', 'sourceHash', '_fieldMeta'];

export function statusOf({ status, draft, published, publishAt }: JsonObject): EntryStatus {
  const word = String(status).toLowerCase();
  if (word === 'archived' || word === 'expired') return 'archived';
  return draft === true || published === false || (word === 'draft' && publishAt === undefined) ? 'draft' : 'published';
}

/** The key of `data` that has the body. */
export function bodyKeyOf({ fields, body }: SourceFile, collection: Collection | undefined): string | undefined {
  if (body === undefined) return bodyFieldOf(collection, fields);
  const name = bodyFieldOf(collection, {}) ?? 'content';
  // A file with front matter may have a key of that name as well as a body.
  return Object.hasOwn(fields, name) ? '_body' : name;
}

/** `slug` is the one that it has when it gives none. */
export function contentOf(source: SourceFile, collection: Collection | undefined, slug: string): Content {
  const { fields, typed, body } = source;
  const data: JsonObject = {};
  for (const [key, value] of Object.entries(fields)) {
    const field = collection?.fields.find(({ name }) => name === key);
    const isState = STATE_KEYS.includes(key) || (key === 'published' && typeof value === 'boolean');
    if (field || !isState) data[key] = field && field.type !== 'string' ? value : (typed[key] ?? value);
  }
  const bodyKey = bodyKeyOf(source, collection);
  if (body !== undefined && bodyKey) data[bodyKey] = body;
  const text = (value: Json | undefined) => (value === undefined ? undefined : String(value));
  return {
    status: statusOf(fields),
    slug: text(fields.slug) ?? slug,
    publishAt: text(fields.publishAt),
    unpublishAt: text(fields.unpublishAt),
    data,
    _fieldMeta: readFieldMeta(fields._fieldMeta, data, collection),
  };
}

/** The keys of `data` that a change gives another value. If it is `whole`, those that it lacks are removed. */
export function changedData(old: JsonObject, data: JsonObject, whole: boolean): FieldChanges {
  const keys = Object.keys(whole ? { ...old, ...data } : data).filter((key) => key !== '_fieldMeta');
  const wanted = keys.map((key) => [key, data[key] ?? undefined] as const);
  return Object.fromEntries(wanted.filter(([key, value]) => !isSameJson(old[key] ?? undefined, value)));
}

/** The fields to change for a new status and schedule, in the words that the file already uses. */
export function changedState({ fields, isDocument }: SourceFile, old: Content, change: Change): FieldChanges {
  const changes: FieldChanges = {};
  for (const key of ['publishAt', 'unpublishAt'] as const) {
    if (change[key] !== undefined && (change[key] || undefined) !== old[key]) changes[key] = change[key] || undefined;
  }
  const status = change.status ?? old.status;
  const after = (): JsonObject => JSON.parse(JSON.stringify({ ...fields, ...changes }));
  if (statusOf(after()) === status) return changes;
  if (status === 'archived' || isDocument || fields.status !== undefined) changes.status = status;
  if (status === 'published') {
    if (fields.draft === true) changes.draft = undefined;
    if (fields.published === false) changes.published = true;
  }
  // `status: draft` would go live at its `publishAt`.
  if (statusOf(after()) !== status) changes.draft = true;
  return changes;
}
