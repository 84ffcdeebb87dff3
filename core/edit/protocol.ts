import type { Config } from '../foundation/config/config.ts';
import type { BlockTypes } from '../foundation/fields/field.ts';
import type { JsonObject } from '../foundation/json/json.ts';
import type { Problem } from '../foundation/problems/problem.ts';
import type { Version } from './file-history.ts';

/** The bodies of the content API, shared by the Worker that answers and the editor and CLI that ask. */

export const SCOPES = ['read', 'write', 'publish', 'purge', 'ai', 'admin'] as const;
export type AccessScope = (typeof SCOPES)[number];

/** Who is making a request. */
export interface Actor {
  /** The name of the key. */
  name: string;
  scopes: AccessScope[];
  /** Set when a model wrote the content. */
  model?: string;
}

export function hasScope({ scopes }: Pick<Actor, 'scopes'>, scope: AccessScope): boolean {
  return scopes.includes(scope) || scopes.includes('admin');
}

export interface KeyRecord {
  name: string;
  scopes: AccessScope[];
  createdAt: string;
}

export interface Schema extends Pick<Config, 'dirs' | 'locales' | 'collections' | 'agents' | 'workflows'> {
  site: { title?: string; description?: string; url?: string; timeZone: string; pages: number };
  contentFolder: string;
  blocks: BlockTypes;
  /** Whether a model is configured. */
  ai: boolean;
}

export const STATUSES = ['draft', 'published', 'archived'] as const;
export type EntryStatus = (typeof STATUSES)[number];

export interface EntryListing {
  file: string;
  collection?: string;
  slug: string;
  locale: string;
  title: string;
  status: EntryStatus;
  /** Whether visitors see it now. */
  live: boolean;
  url?: string;
  date?: string;
}

/** Who last wrote a field, as `_fieldMeta` has it. */
export type FieldMeta = { model?: string; person?: string; at?: string; hash?: string; locked?: boolean };

/** What can be edited of an entry. */
export interface EntryContent {
  status: EntryStatus;
  slug: string;
  publishAt?: string;
  unpublishAt?: string;
  data: JsonObject;
  /** `locked` is the field's current state, which may differ from what the file stores. */
  _fieldMeta: Record<string, FieldMeta>;
}

export interface Document extends EntryListing, EntryContent {
  etag: string;
  /** The key of `data` that has the body. */
  bodyField?: string;
  /** Made by a plugin or from a data file, so it has no file to save to. */
  readOnly?: true;
  /** Saved changes that visitors do not see yet. */
  draft?: EntryContent & {
    by: string;
    at: string;
    /** Set if the draft conflicts with changes to the live page: the draft with the live page winning each conflict. */
    clash?: EntryContent;
  };
  translations: Translation[];
}

export interface Translation {
  locale: string;
  file: string;
  /** The original has changed since this translation was last brought up to date. */
  stale: boolean;
}

/** A change to an entry. Null removes a value. */
export interface Change {
  data?: JsonObject;
  status?: EntryStatus;
  slug?: string;
  publishAt?: string | null;
  unpublishAt?: string | null;
  /** Says that a translation is up to date with its original. */
  translated?: boolean;
  /** Says that this change resolves the draft's conflicts with the live page. */
  resolved?: boolean;
  /** Locks fields against models, or unlocks them. */
  locks?: Record<string, boolean>;
}

export interface Saved extends Document {
  warnings: Problem[];
  /** Fields that a model's write left alone because they are locked, and those that went to the review queue. */
  skipped?: string[];
  queued?: string[];
}

export interface FileRecord {
  file: string;
  kind: 'folder' | 'page' | 'text' | 'media';
  url?: string;
  size?: number;
  type?: string;
}

export interface Revision {
  id: number;
  /** Null where the file was deleted. */
  hash: string | null;
  by: string;
  at: string;
  note: string;
}

/** A file that was saved on the live site, and that no publish has contained yet. Hashes are null for no file. */
export interface Edit {
  file: string;
  hash: string | null;
  /** The versions that the edit was made from, newest first. The last is the version in the site's files. */
  ancestors: (string | null)[];
  by: string;
  at: string;
  /** Why it needs attention, if it does. */
  conflict?: string;
  /** The hash of a version in the site's files that somebody has declared to contain this edit. */
  accepted?: string | null;
}

/** What a checkout needs to take in the saves of one file. */
export interface EditToPull {
  file: string;
  /** Who saved it last. */
  by: string;
  /** Oldest first, from the newest version that the checkout is known to have had to the live one. */
  versions: Version[];
  /** The ids of earlier saves that the checkout has recorded, and can forget once it records this save. */
  replaces: string[];
}

/** The state of the requests that start a sync after a save. */
export interface SyncStatus {
  /** Whether the config has `sync`. */
  automatic: boolean;
  /** Why the last request failed, if it did. It is tried again. */
  error?: string;
}

export interface EditList {
  edits: Edit[];
  sync: SyncStatus;
}

export interface Imported {
  /** `line` is in the imported file. */
  records: { line: number; file?: string; action: 'create' | 'update' | 'same' | 'refused'; errors: Problem[] }[];
  warnings: Problem[];
  saved: boolean;
}

export interface Submission {
  id: number;
  at: string;
  data: JsonObject;
}

export interface Review {
  id: number;
  status: 'pending' | 'approved' | 'rejected';
  collection?: string;
  /** Set if it changes an entry that exists, and once it is approved. */
  file?: string;
  data: JsonObject;
  model: string;
  workflow?: string;
  cost: number;
  at: string;
  feedback?: string;
}

export interface Run {
  id: number;
  workflow: string;
  status: 'running' | 'completed' | 'failed' | 'over-budget';
  steps: { agent: string; model: string; cost: number }[];
  cost: number;
  startedAt: string;
  error?: string;
  review?: number;
}

export const PERIODS = ['daily', 'weekly', 'monthly'] as const;
export type Spend = { agent: string } & Record<(typeof PERIODS)[number], number>;
