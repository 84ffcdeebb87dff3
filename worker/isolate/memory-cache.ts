import { LRUCache } from 'lru-cache';
import { type Purge, purgeMatcher } from '../../core/foundation/cache/purge.ts';
import { type CachedResponse, isNotFound } from './cached-response.ts';

const MEGABYTE = 1024 * 1024;

/** Estimated bytes of heap for each cached response, beyond its body, and for each of its tags. */
const OVERHEAD = { cached: 1000, tag: 50 };

/** Rendered responses by path. A query cannot make a new entry, except for `locale` and `page` of the public content API. */
export class MemoryCache {
  readonly #found = bounded(24 * MEGABYTE);
  /** 404s have their own cache, so that requests for unknown URLs cannot push pages out. */
  readonly #missing = bounded(2 * MEGABYTE);

  get(path: string): CachedResponse | undefined {
    return this.#found.get(path) ?? this.#missing.get(path);
  }

  set(cached: CachedResponse): void {
    this.delete(cached.path);
    const cache = isNotFound(cached) ? this.#missing : this.#found;
    cache.set(cached.path, cached);
  }

  delete(path: string): void {
    this.#found.delete(path);
    this.#missing.delete(path);
  }

  matching(purge: Purge): CachedResponse[] {
    const judge = purgeMatcher(purge);
    return [...this.#found.values()].filter((cached) => judge(cached) !== 'kept');
  }

  purge(purge: Purge): void {
    const judge = purgeMatcher(purge);
    for (const cached of [...this.#found.values(), ...this.#missing.values()]) {
      const verdict = judge(cached);
      if (verdict === 'purged') this.delete(cached.path);
      // Only templates have changed, so it is kept as the last good response in case they now fail.
      else if (verdict === 'design') cached.retired = true;
    }
  }
}

function bounded(maxSize: number): LRUCache<string, CachedResponse> {
  return new LRUCache({
    maxSize,
    maxEntrySize: maxSize / 4,
    sizeCalculation: ({ bytes, path, tags }) =>
      (bytes?.length ?? 0) + 2 * path.length + OVERHEAD.cached + OVERHEAD.tag * tags.length,
  });
}
