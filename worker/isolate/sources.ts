import { LRUCache } from 'lru-cache';
import type { Purge } from '../../core/foundation/cache/purge.ts';
import { namedTag } from '../../core/foundation/cache/tags.ts';
import type { SourceConfig } from '../../core/foundation/config/config.ts';
import type { Json } from '../../core/foundation/json/json.ts';
import { objectId } from '../../core/foundation/tree/objects.ts';
import type { RequestContext } from '../platform/env.ts';
import { log } from '../platform/log.ts';
import { fetchSource } from './fetch-source.ts';
import { SharedWork } from './shared-work.ts';

/** How long a source that has failed is left alone, at most. */
const RETRY_MS = 10_000;
/** R2 takes one write a second to a key and bills each, so a changing value is saved no oftener than this. */
const SAVE_EVERY_MS = 10_000;

interface CachedSource {
  tag: string;
  value: Json;
  until: number;
  text: string;
  saved?: { text: string; at: number };
}

/** Live data, held for its TTL. The last good value is also kept in R2, for isolates that never saw one. */
export class Sources {
  readonly #cached = new LRUCache<string, CachedSource>({
    maxSize: 10_000_000,
    sizeCalculation: ({ text }) => text.length + 1000,
  });
  readonly #fetches = new SharedWork<CachedSource>(25_000);
  /** Rises with each purge of a source, so that a fetch which began before one is neither shared nor kept after it. */
  #generation = 0;

  async get(
    name: string,
    config: SourceConfig,
    requestContext: RequestContext,
  ): Promise<{ value: Json; until: number }> {
    const key = JSON.stringify([name, config]);
    const cached = this.#cached.get(key);
    if (cached && Date.now() < cached.until) return cached;
    const generation = this.#generation;
    return this.#fetches.run(`${generation} ${key}`, requestContext, async () => {
      const fresh = await refresh(name, config, cached, requestContext);
      if (generation === this.#generation) this.#cached.set(key, fresh);
      return fresh;
    });
  }

  purge({ all, tags }: Purge): void {
    if (!all && !tags.some((tag) => tag.startsWith('source:'))) return;
    this.#generation++;
    for (const cached of this.#cached.values()) if (all || tags.includes(cached.tag)) cached.until = 0;
  }
}

async function refresh(
  name: string,
  config: SourceConfig,
  last: CachedSource | undefined,
  requestContext: RequestContext,
): Promise<CachedSource> {
  const { EDGEFOLD_R2: bucket } = requestContext.env;
  const tag = namedTag(`source:${name}`);
  const key = `sources/${await objectId(JSON.stringify([name, config.url]))}`;
  const startedAt = Date.now();
  try {
    const text = await fetchSource(config, requestContext.env);
    const cached: CachedSource = {
      tag,
      text,
      value: JSON.parse(text) as Json,
      until: startedAt + config.ttlSeconds * 1000,
      saved: last?.saved,
    };
    if (text !== cached.saved?.text && startedAt - (cached.saved?.at ?? 0) >= SAVE_EVERY_MS) {
      cached.saved = { text, at: startedAt };
      requestContext.waitUntil(
        bucket.put(key, text).catch((error) => log('warn', 'source-not-saved', { source: name, error })),
      );
    }
    return cached;
  } catch (error) {
    log('error', 'source-failed', { source: name, error });
    const until = Date.now() + Math.min(RETRY_MS, Math.max(1, config.ttlSeconds) * 1000);
    if (last?.text) return { ...last, until };
    const text = await bucket
      .get(key)
      .then((object) => object?.text())
      .catch(() => undefined);
    return { tag, text: text ?? '', value: text ? (JSON.parse(text) as Json) : null, until };
  }
}
