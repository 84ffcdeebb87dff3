import type { Collection } from '../foundation/collections/collection.ts';
import type { Field } from '../foundation/fields/field.ts';
import { isJsonObject, type Json, type JsonObject } from '../foundation/json/json.ts';
import { shortHash } from '../foundation/tree/short-hash.ts';
import type { FieldMeta } from './protocol.ts';

type Metas = Record<string, FieldMeta>;

export function lockRulesOf(key: string, collection: Collection | undefined): Required<NonNullable<Field['aiLock']>> {
  const fieldRules = collection?.fields.find(({ name }) => name === key)?.aiLock;
  return { lockable: true, autoLockOnEdit: true, requireApproval: false, ...fieldRules };
}

/** White space at the ends is left out, since a file adds a line end to its body. */
function hashOf(value: Json | undefined): string {
  return `h${shortHash(JSON.stringify(typeof value === 'string' ? value.trim() : (value ?? null))).toString(36)}`;
}

function storedMetas(stored: Json | undefined): Metas {
  return Object.fromEntries(
    Object.entries(isJsonObject(stored) ? stored : {}).filter(([, meta]) => isJsonObject(meta)),
  ) as Metas;
}

/**
 * Who wrote each field, and whether it is locked now. If a value no longer has the hash of what a model wrote, somebody
 * edited it in the file.
 */
export function readFieldMeta(stored: Json | undefined, data: JsonObject, collection: Collection | undefined): Metas {
  const entries = Object.entries(storedMetas(stored)).map(([key, { hash, ...meta }]) => {
    const { lockable, autoLockOnEdit } = lockRulesOf(key, collection);
    const isEdited = hash !== undefined && hash !== hashOf(data[key]);
    const locked = lockable && (meta.locked === true || (isEdited && autoLockOnEdit));
    return [key, isEdited ? { locked } : { ...meta, locked }];
  });
  return Object.fromEntries(entries);
}

export interface Authorship {
  /** The new values, each with the model that wrote it, if one did. */
  written: { key: string; value: Json | undefined; model?: string }[];
  locks: Record<string, boolean>;
  person: string;
  at: string;
  /** Whether the site uses models. If not, a person's edit leaves no mark in the file. */
  isTracked: boolean;
}

/** The `_fieldMeta` to store after a write. */
export function nextFieldMeta(
  stored: Json | undefined,
  data: JsonObject,
  collection: Collection | undefined,
  write: Authorship,
): Json | undefined {
  const metas = storedMetas(stored);
  const current = readFieldMeta(stored, data, collection);
  const { person, at } = write;
  for (const { key, value, model } of write.written) {
    const { lockable, autoLockOnEdit } = lockRulesOf(key, collection);
    const locked = lockable && (autoLockOnEdit || current[key]?.locked === true);
    const hasRules = collection?.fields.some((field) => field.name === key && field.aiLock);
    if (model) metas[key] = { model, at, hash: hashOf(value) };
    else if (write.isTracked || stored !== undefined || hasRules) {
      // Further edits by the same person leave the metadata alone, so that diffs show only what was edited.
      if (metas[key]?.person !== person || (metas[key].locked === true) !== locked)
        metas[key] = { person, at, ...(locked && { locked }) };
    }
  }
  for (const [key, locked] of Object.entries(write.locks)) {
    if (!lockRulesOf(key, collection).lockable) continue;
    const isIntact = current[key]?.model !== undefined || metas[key]?.hash === undefined;
    const { locked: _locked, ...rest } = isIntact ? (metas[key] ?? {}) : {};
    metas[key] = { ...rest, ...(locked && { locked }) };
  }
  return Object.keys(metas).length > 0 ? (metas as JsonObject) : stored;
}
