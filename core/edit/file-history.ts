import type { PulledSaves } from '../foundation/release/protocol.ts';
/** One state of a file. */
export interface Version {
  /** Unique among all sites. Ids sort by the time at which they were made. */
  id: string;
  /** Null where the file does not exist. */
  hash: string | null;
  /** The id of the version that it was made from. */
  parent: string | null;
  /** Who saved it on the live site. Null for a version that came from the files. */
  by: string | null;
  at: number;
}

/**
 * The versions that a file has had on the live site, from the one before its first save. They form a tree, since a
 * rollback or a revert returns to an earlier version and the next save is made from that.
 */
export interface FileHistory {
  file: string;
  /** Oldest first. */
  versions: Version[];
  /** The id of the version that the site serves. */
  live: string;
  /** The id of the version that the last published files have. Unless it is `live`, the edit is laid over them. */
  published: string;
  /** Why it needs attention, if it does. */
  conflict?: string;
  /** The hash of a version in the files that somebody has declared to contain the live one. */
  accepted?: string | null;
}

export const NOTHING_PULLED: PulledSaves = { ids: [], merged: [] };

/** The same, for looking up. */
export type PulledIds = Record<keyof PulledSaves, ReadonlySet<string>>;

export function pulledIdsOf({ ids, merged }: PulledSaves): PulledIds {
  return { ids: new Set(ids), merged: new Set(merged) };
}

export function newVersion(hash: string | null, parent: string | null, by: string | null, at = Date.now()): Version {
  const id = Date.now().toString(36).padStart(9, '0') + crypto.randomUUID().slice(0, 8);
  return { id, hash, parent, by, at };
}

export function isSave(version: Version): boolean {
  return version.by !== null;
}

/** A version and those that it was made from, oldest first. */
export function lineageOf({ versions, live }: FileHistory, id = live): Version[] {
  const byId = new Map(versions.map((version) => [version.id, version]));
  const lineage: Version[] = [];
  for (let version = byId.get(id); version; version = byId.get(version.parent ?? '')) lineage.push(version);
  return lineage.reverse();
}

export function liveVersionOf({ versions, live }: FileHistory): Version {
  return versions.find(({ id }) => id === live) as Version;
}

/**
 * The live version's lineage, from the newest version that a checkout is known to have had. Where two branches pulled
 * different saves, only the older counts: if one branch added a file and the other added and removed it, git keeps it.
 */
export function lineageSince(history: FileHistory, pulled: PulledIds): Version[] {
  const lineage = lineageOf(history);
  const merged = lineage.filter(({ id }) => pulled.merged.has(id));
  if (merged.length > 1) return lineage.slice(lineage.indexOf(merged[0] as Version));
  const had = new Set(history.versions.flatMap(({ id }) => (pulled.ids.has(id) ? lineageOf(history, id) : [])));
  const newest = lineage.findLastIndex((version) => had.has(version));
  return lineage.slice(Math.max(0, newest));
}

/**
 * The history once the site serves the file with this hash. A hash that it has not had before is a new version, made
 * from `parent`.
 */
export function movedTo(history: FileHistory, hash: string | null, parent: string | null): FileHistory {
  const matches = (version: Version) => version.hash === hash;
  const known = lineageOf(history).findLast(matches) ?? history.versions.findLast(matches);
  const version = known ?? newVersion(hash, parent, null);
  const versions = known ? history.versions : [...history.versions, version];
  return { file: history.file, versions, live: version.id, published: version.id };
}

/** The history under another name, which had no file before. Its saves keep their ids, so pulls of them still count. */
export function renamedTo(history: FileHistory, file: string): FileHistory {
  const first = lineageOf(history)[0] as Version;
  if (first.hash === null) return { file, versions: history.versions, live: history.live, published: first.id };
  const absent = newVersion(null, null, null);
  const versions = history.versions.map((version) => (version === first ? { ...first, parent: absent.id } : version));
  return { file, versions: [absent, ...versions], live: history.live, published: absent.id };
}

/** The saves that the site shows something of before a change, and nothing of after it. */
export function savesLost(before: FileHistory, after: FileHistory): Version[] {
  const isDeleted = liveVersionOf(after).hash === null && liveVersionOf(before).hash !== null;
  const kept = new Set(isDeleted ? [] : lineageOf(after).map(({ id }) => id));
  return lineageOf(before).filter((version) => isSave(version) && !kept.has(version.id));
}

/** Whether the last thing that happened to a file is that a publish removed or renamed it. */
export function isRemovedByFiles(live: Version): boolean {
  return live.hash === null && !isSave(live);
}

/**
 * Of what `lineageSince` gives, the part from the version that the checkout's first missing save was made from. A publish
 * and a pull must both merge from that version, or one would see a conflict that the other cannot settle.
 */
export function fromMergeBase(lineage: Version[]): Version[] {
  return lineage.slice(lineage.findIndex((version, index) => index > 0 && isSave(version)) - 1);
}

/** Whether the published files lack the live version. */
export function isPending(history: FileHistory | undefined): boolean {
  return history !== undefined && history.live !== history.published;
}
