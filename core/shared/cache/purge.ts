import { matchGlob } from '../urls/glob.ts';
import { FOLDED, isDesignTag, pathTags } from './tags.ts';

/** What a publish or a purge request takes out of every cache. Its parts are ORed. */
export interface Purge {
  all?: true;
  /** In their encoded form. */
  tags: string[];
  globs?: string[];
  /** Whatever was rendered at or after this instant. */
  since?: number;
}

export const PURGE_ALL: Purge = { all: true, tags: [] };

export interface Cached {
  path: string;
  tags: readonly string[];
  madeAt: number;
}

/** `design` means that only templates or styles changed: the copy's text is still true. */
export type PurgeEffect = 'kept' | 'design' | 'purged';

export function judgeBy(purge: Purge): (cached: Cached) => PurgeEffect {
  if (purge.all) return () => 'purged';
  const tags = new Set(purge.tags.length > 0 ? [...purge.tags, FOLDED] : []);
  return (cached) => {
    if (cached.madeAt >= (purge.since ?? Infinity) || purge.globs?.some((glob) => matchGlob(glob, cached.path)))
      return 'purged';
    const hit = cached.tags.filter((tag) => tags.has(tag));
    if (hit.length === 0) return 'kept';
    return hit.every(isDesignTag) ? 'design' : 'purged';
  };
}

/** The nearest thing that Workers Cache can do, which is never less: these tags, or everything. */
export function platformTags(purge: Purge): string[] | 'everything' {
  const prefixes = (purge.globs ?? []).map((glob) =>
    pathTags(glob.replace(/[^/]*[*{].*$/s, '').normalize('NFC')).at(-1),
  );
  if (purge.all || purge.since !== undefined || prefixes.includes(undefined)) return 'everything';
  const tags = [...purge.tags, ...(prefixes as string[])];
  return tags.length > 0 ? [...new Set([...tags, FOLDED])] : [];
}
