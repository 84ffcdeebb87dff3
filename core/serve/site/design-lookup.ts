import { designTag } from '../../foundation/cache/tags.ts';
import type { DesignLookup } from '../../foundation/cascade/cascade.ts';
import type { Design } from '../../foundation/cascade/design.ts';

/** The cache grows with folders times partials, and locales times strings. It is emptied when it passes this size. */
const MAX_REMEMBERED = 20_000;

interface LookupCache {
  size: number;
  scopes: Map<string, Map<string, { value: unknown; tags: string[] }>>;
}

const lookupCaches = new WeakMap<Design, LookupCache>();

/**
 * Looks up keys in a design, and records the cache tag of each. Every page makes the same few lookups, so the results
 * are cached.
 */
export function recordingLookup(design: Design, note: (tag: string) => void): DesignLookup {
  const cache: LookupCache = lookupCaches.get(design) ?? { size: 0, scopes: new Map() };
  lookupCaches.set(design, cache);
  let recorded: string[] | undefined;
  const lookup: DesignLookup = (key) => {
    const tag = designTag(key);
    note(tag);
    recorded?.push(tag);
    return design.get(key);
  };
  lookup.remember = <Value>(scope: string, name: string, work: () => Value): Value => {
    const cached = cache.scopes.get(scope)?.get(name);
    if (cached) {
      for (const tag of cached.tags) note(tag);
      return cached.value as Value;
    }
    const tags: string[] = [];
    recorded = tags;
    const value = work();
    recorded = undefined;
    cache.size++;
    if (cache.size > MAX_REMEMBERED) {
      cache.size = 0;
      cache.scopes = new Map();
    }
    const results = cache.scopes.get(scope) ?? new Map();
    results.set(name, { value, tags });
    cache.scopes.set(scope, results);
    return value;
  };
  return lookup;
}
