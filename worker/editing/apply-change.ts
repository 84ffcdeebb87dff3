import { bodyKeyOf, changedData, changedState, contentOf } from '../../core/edit/content.ts';
import { lockRulesOf, nextFieldMeta } from '../../core/edit/field-meta.ts';
import type { Actor, Change } from '../../core/edit/protocol.ts';
import { type FieldChanges, readSourceFile, writeSourceFile } from '../../core/edit/source-file.ts';
import type { Collection } from '../../core/foundation/collections/collection.ts';
import type { Config } from '../../core/foundation/config/config.ts';
import { isSameJson, type JsonObject } from '../../core/foundation/json/json.ts';
import type { PageFormat } from '../../core/foundation/release/compiled.ts';
import type { Bytes } from '../../core/foundation/release/stored-text.ts';
import { refusedField } from '../http/refusals.ts';

export interface EntryFile {
  bytes: Bytes;
  format: PageFormat;
  collection: Collection | undefined;
  slug: string;
  /** The index file of the section that makes this entry a draft, unless the entry sets `draft` itself. */
  section?: string;
}

export interface EntryWrite {
  actor: Actor;
  change: Change;
  /** `change.data` is the entry's whole data, so keys that it lacks are removed. */
  whole?: boolean;
  /** Set when a person approves a model's words: the keys that the person changed. */
  approvedWith?: string[];
  /** Fields to set that have no author to record, such as `sourceHash`. */
  bookkeeping?: FieldChanges;
}

export interface Applied {
  bytes: Bytes;
  skipped: string[];
  /** A model's values that wait for approval. */
  held: JsonObject;
}

export function requireSlug(slug: string): string {
  if (/^[^\s._/\\][^/\\\p{Cc}<>:"|?*]{0,150}(?<![\s.])$/u.test(slug)) return slug.normalize('NFC');
  throw refusedField(
    'slug',
    `slug cannot be ${JSON.stringify(slug)}`,
    'Use a name such as my-page, with no slash, that does not start with _ or a dot.',
  );
}

/** An entry's file with a change made in it, under the rules for locks and provenance. */
export function applyChange(
  { bytes, format, collection, slug, section }: EntryFile,
  write: EntryWrite,
  config: Config,
): Applied {
  const { actor, change, approvedWith } = write;
  const source = readSourceFile(bytes, format) ?? { fields: {}, typed: {}, body: '', isDocument: false };
  const old = contentOf(source, collection, slug);
  const modelOf = (key: string) => (approvedWith?.includes(key) ? undefined : actor.model);
  const skipped: string[] = [];
  const held: JsonObject = {};
  const data: FieldChanges = {};
  for (const [key, value] of Object.entries(changedData(old.data, change.data ?? {}, write.whole === true))) {
    if (modelOf(key) && old._fieldMeta[key]?.locked) skipped.push(key);
    else if (modelOf(key) && !approvedWith && lockRulesOf(key, collection).requireApproval) held[key] = value ?? null;
    else data[key] = value;
  }
  const meta = nextFieldMeta(source.fields._fieldMeta, old.data, collection, {
    written: Object.entries(data).map(([key, value]) => ({ key, value, model: modelOf(key) })),
    locks: actor.model ? {} : (change.locks ?? {}),
    person: actor.name,
    at: new Date().toISOString().replace(/\.\d+/, ''),
    isTracked: config.ai !== undefined || Object.keys(config.agents).length > 0,
  });

  const bodyKey = source.body === undefined ? undefined : bodyKeyOf(source, collection);
  const body = bodyKey !== undefined && bodyKey in data ? (data[bodyKey] ?? '') : undefined;
  if (body !== undefined && typeof body !== 'string')
    throw refusedField(bodyKey ?? '', `${bodyKey} cannot be ${JSON.stringify(body)}`, 'Use Markdown text.');
  const fields: FieldChanges = {
    ...Object.fromEntries(Object.entries(data).filter(([key]) => key !== bodyKey)),
    ...(change.slug !== undefined && change.slug !== old.slug && { slug: requireSlug(change.slug) }),
    ...changedState(source, old, change, section !== undefined),
    ...write.bookkeeping,
    ...(!isSameJson(meta, source.fields._fieldMeta) && { _fieldMeta: meta }),
  };
  return { bytes: writeSourceFile(bytes, format, fields, body), skipped, held };
}
