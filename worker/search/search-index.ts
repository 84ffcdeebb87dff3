import { DurableObject } from 'cloudflare:workers';
import { parseRoot, type Root } from '../../core/foundation/release/release.ts';
import { createNodeCache, Nodes } from '../../core/foundation/tree/nodes.ts';
import type { Range } from '../../core/foundation/tree/table.ts';
import type { SearchHits, SearchRequest } from '../../core/serve/search/search.ts';
import { AlarmScheduler } from '../platform/alarm-scheduler.ts';
import { type Env, siteState } from '../platform/env.ts';
import { withTimeout } from '../platform/with-timeout.ts';
import { StoredObjects } from '../storage/objects.ts';
import { type IndexedTable, prepare, TextIndex } from './text-index.ts';

/** A few hundred pages: enough that any ordinary publish is indexed before the next search is answered. */
const SHARDS_A_ROUND = 16;
const TIMEOUT_MS = 3000;

/** A shard, with the range of keys that it covers. */
interface ShardRange {
  table: IndexedTable;
  /** Absent for the one range of an empty table. */
  id: string | undefined;
  range: Range;
}

/**
 * Full-text search over the live release. It is an object of its own, so that neither indexing nor a flood of queries
 * can hold up SiteState. It remembers which shards it has indexed, so its work is in proportion to what changed.
 */
export class SearchIndex extends DurableObject<Env> {
  readonly #index: TextIndex;
  readonly #nodes: Nodes;
  readonly #alarmTasks: AlarmScheduler<'index'>;

  constructor(ctx: DurableObjectState, env: Env) {
    super(ctx, env);
    this.#index = new TextIndex(ctx.storage);
    this.#nodes = new Nodes(
      new StoredObjects(env, { viaKv: false, onLost: () => undefined }),
      createNodeCache(1_000_000),
    );
    this.#alarmTasks = new AlarmScheduler(ctx.storage, { index: () => this.#catchUp() });
  }

  /** SiteState calls this after each switch. */
  follow(): void {
    this.#alarmTasks.plan('index', Date.now());
  }

  async search(request: SearchRequest): Promise<SearchHits> {
    const isCurrent = () => this.ctx.storage.kv.get('indexed') === request.release;
    if (!isCurrent()) await withTimeout(TIMEOUT_MS, this.#alarmTasks.run('index')).catch(() => undefined);
    return { ...this.#index.search(request), current: isCurrent() };
  }

  override alarm(): Promise<void> {
    return this.#alarmTasks.runDue();
  }

  async #catchUp(): Promise<number | undefined> {
    const { storage } = this.ctx;
    const { id, text } = await siteState(this.env).liveRelease(storage.kv.get<string>('indexed'));
    const root = text === undefined ? undefined : parseRoot(text);
    if (!root?.config.search.enabled) return undefined;

    const shardRanges = await this.#shardRangesOf(root);
    storage.kv.delete('indexed');
    const unindexed = [...this.#index.keepMarks(new Set(shardRanges.keys()))];
    for (const mark of unindexed.slice(0, SHARDS_A_ROUND)) {
      const { table, id: shard, range } = shardRanges.get(mark) as ShardRange;
      const rows = await Promise.all((shard ? await this.#nodes.shard(shard) : []).map((row) => prepare(table, row)));
      storage.transactionSync(() => this.#index.replace(table, range, rows.flat(), mark));
    }
    if (unindexed.length > SHARDS_A_ROUND) return Date.now();
    storage.kv.put('indexed', id);
    return undefined;
  }

  /** Every shard's range, keyed by a mark that changes when the shard or the range does. Routes come first. */
  async #shardRangesOf(root: Root): Promise<Map<string, ShardRange>> {
    const shardRanges = new Map<string, ShardRange>();
    for (const table of ['routes', 'pages'] as const) {
      const refs = await this.#nodes.shardsOf(root.tables[table]);
      for (let index = 0; index < Math.max(1, refs.length); index++) {
        const shardRange = {
          table,
          id: refs[index]?.id,
          range: { from: index === 0 ? '' : (refs[index]?.first ?? ''), to: refs[index + 1]?.first },
        };
        shardRanges.set(JSON.stringify(shardRange), shardRange);
      }
    }
    return shardRanges;
  }
}
