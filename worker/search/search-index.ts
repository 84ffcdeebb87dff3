import { DurableObject } from 'cloudflare:workers';
import type { SearchHits, SearchRequest } from '../../core/serve/search/search.ts';
import { parseRoot, type Root } from '../../core/shared/release/release.ts';
import { createNodeCache, Nodes } from '../../core/shared/tree/nodes.ts';
import type { Range } from '../../core/shared/tree/table.ts';
import { AlarmScheduler } from '../platform/alarm-scheduler.ts';
import { type Env, siteState } from '../platform/env.ts';
import { within } from '../platform/within.ts';
import { StoredObjects } from '../storage/objects.ts';
import { type IndexedTable, prepare, TextIndex } from './text-index.ts';

/** A few hundred pages: enough that any ordinary publish is indexed before the next search is answered. */
const SHARDS_A_ROUND = 16;
const TIMEOUT_MS = 3000;

interface Stretch {
  table: IndexedTable;
  /** Absent for the one stretch of an empty table. */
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
    if (!isCurrent()) await within(TIMEOUT_MS, this.#alarmTasks.run('index')).catch(() => undefined);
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

    const stretches = await this.#stretchesOf(root);
    storage.kv.delete('indexed');
    const undone = [...this.#index.keepMarks(new Set(stretches.keys()))];
    for (const mark of undone.slice(0, SHARDS_A_ROUND)) {
      const { table, id: shard, range } = stretches.get(mark) as Stretch;
      const rows = await Promise.all((shard ? await this.#nodes.shard(shard) : []).map((row) => prepare(table, row)));
      storage.transactionSync(() => this.#index.replace(table, range, rows.flat(), mark));
    }
    if (undone.length > SHARDS_A_ROUND) return Date.now();
    storage.kv.put('indexed', id);
    return undefined;
  }

  /** Each shard with the keys that it answers for, under a mark that changes when either does. Routes come first. */
  async #stretchesOf(root: Root): Promise<Map<string, Stretch>> {
    const stretches = new Map<string, Stretch>();
    for (const table of ['routes', 'pages'] as const) {
      const refs = await this.#nodes.shardsOf(root.tables[table]);
      for (let index = 0; index < Math.max(1, refs.length); index++) {
        const stretch = {
          table,
          id: refs[index]?.id,
          range: { from: index === 0 ? '' : (refs[index]?.first ?? ''), to: refs[index + 1]?.first },
        };
        stretches.set(JSON.stringify(stretch), stretch);
      }
    }
    return stretches;
  }
}
