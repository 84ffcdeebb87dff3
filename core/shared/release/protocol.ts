import type { Problem } from '../problems/problem.ts';

/** The bodies of the admin routes, shared by the Worker that answers them and the CLI that asks. */

/** What became of a purge of Workers Cache. */
export type EdgeOutcome = 'purged' | 'queued' | 'unavailable';

/** What a checkout knows of the saves that it has pulled. */
export interface PulledSaves {
  ids: string[];
  /** Those that its record lists beside another save of the same file, as it does after a merge of two branches. */
  merged: string[];
}

export interface PublishRequest {
  /** The root object's text. */
  root: string;
  /** The address published to, for absolute URLs when the config has no `site.url`. */
  origin?: string;
  pulled?: PulledSaves;
  /** Publish even if that leaves the site with no pages. */
  force?: boolean;
  /**
   * Who asks, unless it is `edgefold publish`. A conflict does not stop `sync`, but a rollback does. Nothing stops a
   * `local` server, which has to start before its edits can be pulled.
   */
  via?: 'sync' | 'local';
}

export interface MissingObject {
  id: string;
  /** Whether to ask for a copy in KV when it is uploaded. */
  kv: boolean;
}

/** The site lacks these objects. Upload them and ask again: they may name others. */
export interface Incomplete {
  missing: MissingObject[];
}

export interface Switched {
  release: string;
  previous?: string;
  edge: EdgeOutcome;
  /** What the switch did to live edits and drafts, and whether it removed most pages. */
  notices: Problem[];
}

export interface ReleaseRecord {
  id: string;
  publishedAt: string;
  via: 'publish' | 'deploy';
  pages: number;
  live: boolean;
}

export interface ReleaseList {
  releases: ReleaseRecord[];
  /** Why the release that came with the last deploy did not go live. The next publish clears it. */
  refusedDeploy?: Problem;
}

export interface Purged {
  invalidatedCount: number;
  invalidatedPaths: string[];
  clearedAll: boolean;
  edge: EdgeOutcome;
}

export interface Status {
  release: ReleaseRecord | null;
  origin: string | null;
  /** Files that were saved on the live site and are not in its release. */
  edits: number;
  /** Tags that Workers Cache has yet to be told of, and tags that it will be told of again after the window. */
  pendingPurges: { unsent: number; toRepeat: number; nextAttemptAt: string | null };
}

export interface PreviewLink {
  url: string;
  expiresAt: string;
}

export interface Refusal {
  error: Problem;
  /** All of them, where there may be several. */
  errors?: readonly Problem[];
}

/** `bundle.json` among the Worker's static assets, beside `objects/ID`. */
export interface Bundle {
  id: string;
  builtAt: number;
  /** As in a `PublishRequest`. */
  pulled?: PulledSaves;
}
