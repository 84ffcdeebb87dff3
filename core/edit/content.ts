import { originOf, otherKeysFor, translatedKeys } from '../build/compile/fields/other-tools.ts';
import { sectionHeadedBy, sectionHidingPage } from '../build/link/sections.ts';
import { bodyFieldOf, type Collection } from '../foundation/collections/collection.ts';
import { locateFile } from '../foundation/files/location.ts';
import { isSameJson, type Json, type JsonObject } from '../foundation/json/json.ts';
import type { Root } from '../foundation/release/release.ts';
import { readFieldMeta } from './field-meta.ts';
import type { Change, EntryContent, EntryStatus } from './protocol.ts';
import type { FieldChanges, SourceFile } from './source-file.ts';

/** An entry has these beside its `data`, unless its collection declares a field of that name. */
const STATE_KEYS = ['status', 'draft', 'slug', 'publishAt', 'unpublishAt', 'sourceHash', '_fieldMeta'];

export function statusOf({ status, draft, published, publishAt }: JsonObject): EntryStatus {
  const statusText = String(status).toLowerCase();
  if (statusText === 'archived' || statusText === 'expired') return 'archived';
  const isDraft = draft === true || published === false || (statusText === 'draft' && publishAt === undefined);
  return isDraft ? 'draft' : 'published';
}

/** Whether saving or deleting a page with these fields can change what visitors see of a release. */
export function concernsVisitors(file: string, fields: JsonObject, root: Root): boolean {
  const { config } = root;
  const name = locateFile(file, config.dirs, config.collections)?.name ?? file;
  // Even as a draft, a section's index decides whether other pages are seen.
  if (sectionHeadedBy(file, name, fields, config)) return true;
  if (fields.draft === undefined && sectionHidingPage(name, fields, root)) return false;
  return statusOf(fields) === 'published';
}

/** The key of `data` that has the body. */
export function bodyKeyOf({ fields, body }: SourceFile, collection: Collection | undefined): string | undefined {
  if (body === undefined) return bodyFieldOf(collection, fields);
  const name = bodyFieldOf(collection, {}) ?? 'content';
  // A file with front matter may have a key of that name as well as a body.
  return Object.hasOwn(fields, name) ? '_body' : name;
}

/** `slug` is the default, for an entry that has no `slug` field. */
export function contentOf(source: SourceFile, collection: Collection | undefined, slug: string): EntryContent {
  const { fields, typed, body } = source;
  const data: JsonObject = {};
  for (const [key, value] of Object.entries(fields)) {
    const field = collection?.fields.find(({ name }) => name === key);
    const isState = STATE_KEYS.includes(key) || (/^publish(ed)?$/.test(key) && typeof value === 'boolean');
    if (!field && isState) continue;
    const keepsSpelling = !field || field.type === 'string';
    data[key] = keepsSpelling ? (typed[key] ?? value) : value;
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

/** The values in `data` that differ from `old`. If `whole` is set, keys that `data` lacks are removed. */
export function changedData(old: JsonObject, data: JsonObject, whole: boolean): FieldChanges {
  const keys = Object.keys(whole ? { ...old, ...data } : data).filter((key) => key !== '_fieldMeta');
  const wanted = keys.map((key) => [key, data[key] ?? undefined] as const);
  return Object.fromEntries(wanted.filter(([key, value]) => !isSameJson(old[key] ?? undefined, value)));
}

/** The fields to change for a new status and schedule, using the keys that the file already has. */
export function changedState(
  source: SourceFile,
  old: EntryContent,
  change: Change,
  isInHiddenSection = false,
): FieldChanges {
  const { fields, isDocument } = source;
  const changes = changedSchedule(source, old, change);
  const isHiddenBySection = isInHiddenSection && fields.draft === undefined && old.status === 'published';
  // Such a page is a draft already, and is to be published with its section.
  const status = isHiddenBySection && change.status === 'draft' ? old.status : (change.status ?? old.status);
  if (statusAfter(source, changes) !== status) {
    if (status === 'archived' || isDocument || fields.status !== undefined) changes.status = status;
    if (status === 'published') {
      if (fields.draft === true) changes.draft = undefined;
      if (fields.published === false) changes.published = true;
      for (const key of otherKeysFor('draft', fields)) changes[key] = true;
    }
    // `status: draft` would go live at its `publishAt`.
    if (statusAfter(source, changes) !== status) changes.draft = true;
  }
  if (isInHiddenSection && change.status === 'published' && fields.draft !== false) changes.draft = false;
  return changes;
}

function changedSchedule({ fields, isDocument }: SourceFile, old: EntryContent, change: Change): FieldChanges {
  const changes: FieldChanges = {};
  for (const key of ['publishAt', 'unpublishAt'] as const) {
    const value = change[key] || undefined;
    if (change[key] === undefined || value === old[key]) continue;
    const origin = originOf(key, fields, isDocument);
    // An unreadable time goes under Edgefold's own key, where it is refused.
    const fitsOrigin = origin !== undefined && otherKeysFor(key, { [origin]: value ?? null }).length > 0;
    changes[key] = fitsOrigin ? undefined : value;
    if (fitsOrigin) changes[origin] = value;
    if (value === undefined) for (const other of otherKeysFor(key, fields)) changes[other] = undefined;
  }
  return changes;
}

/** The status that the file will have when it is read again. */
function statusAfter({ fields, isDocument }: SourceFile, changes: FieldChanges): EntryStatus {
  const translated = (['draft', 'publishAt'] as const).filter((key) => originOf(key, fields, isDocument));
  const written = { ...fields, ...Object.fromEntries(translated.map((key) => [key, undefined])), ...changes };
  const after: JsonObject = JSON.parse(JSON.stringify(written));
  for (const { own, value } of translatedKeys(after, isDocument)) after[own] = value;
  return statusOf(after);
}
