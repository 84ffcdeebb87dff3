import type { Moment } from '../schedule/schedule.ts';
import type { Ref, Row, Tree } from './node.ts';
import type { Nodes } from './nodes.ts';

/** Keys from `from` up to, but not including, `to`. An absent `to` is the end of the table. */
export interface Range {
  from: string;
  to?: string;
}

export const EVERY_KEY: Range = { from: '' };

/** A key may be a group's name, a tab and a member's. No name holds a control character, so groups never overlap. */
export function groupRange(group: string): Range {
  return { from: `${group}\t`, to: `${group}\n` };
}

export function groupOf(key: string): string {
  return key.slice(0, key.indexOf('\t'));
}

interface Walk<Value> {
  reverse?: boolean;
  /** Called for each node that lies wholly in the range. Returning true skips the node without reading it. */
  pass?(ref: Ref): boolean;
  /** Returning false ends the walk. */
  visit(row: Row<Value>): boolean;
}

/** Reads one tree, loading only the nodes that a query needs. */
export class Table<Value> {
  readonly #tree: Tree;
  readonly #nodes: Nodes;

  constructor(tree: Tree, nodes: Nodes) {
    this.#tree = tree;
    this.#nodes = nodes;
  }

  async get(key: string): Promise<Row<Value> | undefined> {
    let refs = this.#tree.refs;
    for (let depth = this.#tree.depth; ; depth--) {
      const ref = refs[countWhile(refs, (each) => each.first <= key) - 1];
      if (!ref) return undefined;
      if (depth === 0) {
        const rows = await this.#nodes.shard(ref.id);
        const row = rows[countWhile(rows, (each) => each.key < key)];
        return row?.key === key ? (row as Row<Value>) : undefined;
      }
      refs = await this.#nodes.branch(ref.id);
    }
  }

  /** Every row in a range, whatever its schedule. */
  async rows(range: Range = EVERY_KEY): Promise<Row<Value>[]> {
    const rows: Row<Value>[] = [];
    await this.walk(range, {
      visit(row) {
        rows.push(row);
        return true;
      },
    });
    return rows;
  }

  /** How many rows are visible. Only nodes at the range's ends, or with hidden rows among visible ones, are read. */
  async count(range: Range, moment: Moment): Promise<number> {
    let count = 0;
    await this.walk(range, {
      pass(ref) {
        const visible = visibleIn(ref, moment);
        count += visible ?? 0;
        return visible !== undefined;
      },
      visit(row) {
        if (moment.sees(row.schedule)) count++;
        return true;
      },
    });
    return count;
  }

  /** Up to `limit` visible rows, after the first `offset`. */
  async slice(range: Range, moment: Moment, offset: number, limit: number, reverse = false): Promise<Row<Value>[]> {
    const rows: Row<Value>[] = [];
    if (limit <= 0) return rows;
    let skip = offset;
    await this.walk(range, {
      reverse,
      pass(ref) {
        const visible = visibleIn(ref, moment);
        if (visible === undefined || visible > skip) return false;
        skip -= visible;
        return true;
      },
      visit(row) {
        if (!moment.sees(row.schedule)) return true;
        if (skip > 0) skip--;
        else rows.push(row);
        return rows.length < limit;
      },
    });
    return rows;
  }

  async walk(range: Range, walk: Walk<Value>): Promise<void> {
    await this.#walkRefs(this.#tree.refs, this.#tree.depth, undefined, range, walk);
  }

  /** `end` is the first key after these refs, if any. */
  async #walkRefs(refs: Ref[], depth: number, end: string | undefined, range: Range, walk: Walk<Value>) {
    const { from, to } = range;
    const low = Math.max(0, countWhile(refs, (ref) => ref.first <= from) - 1);
    const high = to === undefined ? refs.length : countWhile(refs, (ref) => ref.first < to);
    for (let step = low; step < high; step++) {
      const index = walk.reverse ? high - 1 - (step - low) : step;
      const ref = refs[index] as Ref;
      if (ref.end !== undefined && ref.end <= from) continue;
      const next = refs[index + 1]?.first ?? end;
      const endsInRange = to === undefined || (next !== undefined && next <= to);
      if (ref.first >= from && endsInRange && walk.pass?.(ref)) continue;
      const more: boolean =
        depth === 0
          ? walkRows((await this.#nodes.shard(ref.id)) as Row<Value>[], range, walk)
          : await this.#walkRefs(await this.#nodes.branch(ref.id), depth - 1, next, range, walk);
      if (!more) return false;
    }
    return true;
  }
}

function walkRows<Value>(rows: Row<Value>[], { from, to }: Range, walk: Walk<Value>): boolean {
  const low = countWhile(rows, (row) => row.key < from);
  const high = to === undefined ? rows.length : countWhile(rows, (row) => row.key < to);
  for (let step = low; step < high; step++) {
    const index = walk.reverse ? high - 1 - (step - low) : step;
    if (!walk.visit(rows[index] as Row<Value>)) return false;
  }
  return true;
}

/** How many of a node's rows are visible, where that is known without reading it. */
function visibleIn(ref: Ref, moment: Moment): number | undefined {
  if (!ref.whole) return ref.count;
  if (ref.over !== undefined && moment.now >= ref.over) return 0;
  if (moment.now < ref.whole[0] || moment.now >= ref.whole[1]) return undefined;
  moment.endsBy(ref.whole[1]);
  return ref.count;
}

/** Binary search: the length of the leading run of items that pass. */
function countWhile<Item>(items: readonly Item[], passes: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}
