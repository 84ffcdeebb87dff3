import { ALWAYS, END_OF_TIME, isAlways, type Schedule, type Window } from '../schedule/schedule.ts';

const decoder = new TextDecoder();
const NEWLINE = 10;

/** One key and its value. The value is decoded only on demand, so reading one page does not parse its whole shard. */
export class Row<Value = unknown> {
  readonly key: string;
  readonly schedule: Schedule;
  /** Objects outside the tree that the value names. */
  readonly objects: readonly string[] | undefined;
  readonly #text: string | Uint8Array;
  #value: Value | undefined;

  constructor(key: string, text: string | Uint8Array, schedule: Schedule = ALWAYS, objects?: readonly string[]) {
    this.key = key;
    this.#text = text;
    this.schedule = schedule;
    this.objects = objects;
  }

  get text(): string {
    return typeof this.#text === 'string' ? this.#text : decoder.decode(this.#text);
  }

  get value(): Value {
    this.#value ??= JSON.parse(this.text) as Value;
    return this.#value;
  }

  equals(other: Row | undefined): boolean {
    return this.text === other?.text && String(this.schedule) === String(other.schedule);
  }
}

/** What a parent knows of a node without reading it. */
export interface Ref {
  id: string;
  first: string;
  /**
   * A key that sorts after all of the node's rows. It lets a walk skip this node when a range starts between this key
   * and the next node's first, as the range of a group often does.
   */
  end?: string;
  count: number;
  /** A window in which every row is visible. Absent means always. */
  whole?: Window;
  /** The instant from which no row is visible, if there is one. */
  over?: number;
  /** Whether any row names other objects. */
  holds?: true;
}

/** A sorted map. At depth 0 `refs` name shards of rows; at each further depth, branches of refs. */
export interface Tree {
  depth: number;
  refs: Ref[];
}

export const EMPTY_TREE: Tree = { depth: 0, refs: [] };

interface ShardHeader {
  keys: string[];
  schedules: Record<number, Schedule>;
  objects: Record<number, readonly string[]>;
}

/** A shard is a line of JSON with the keys, then a line of JSON for each value. */
export function encodeShard(rows: readonly Row[]): string {
  const header: ShardHeader = { keys: rows.map((row) => row.key), schedules: {}, objects: {} };
  for (const [index, row] of rows.entries()) {
    if (!isAlways(row.schedule)) header.schedules[index] = row.schedule;
    if (row.objects) header.objects[index] = row.objects;
  }
  return [JSON.stringify(header), ...rows.map((row) => row.text)].join('\n');
}

export function decodeShard(shard: string | Uint8Array): Row[] {
  let start = 0;
  const nextLine = () => {
    const found = typeof shard === 'string' ? shard.indexOf('\n', start) : shard.indexOf(NEWLINE, start);
    const from = start;
    const to = found === -1 ? shard.length : found;
    start = to + 1;
    return typeof shard === 'string' ? shard.slice(from, to) : shard.subarray(from, to);
  };
  const { keys, schedules, objects } = new Row<ShardHeader>('', nextLine()).value;
  return keys.map((key, index) => new Row(key, nextLine(), schedules[index], objects[index]));
}

export function refOfRow(row: Row): Omit<Ref, 'id'> {
  const whole = row.schedule.at(-1) ?? [END_OF_TIME, -END_OF_TIME];
  return { first: row.key, count: 1, whole, over: whole[1], holds: row.objects && true };
}

export function summarize(children: readonly Omit<Ref, 'id'>[]): Omit<Ref, 'id'> {
  let count = 0;
  let from = -END_OF_TIME;
  let until = END_OF_TIME;
  let over = -END_OF_TIME;
  let holds = false;
  for (const child of children) {
    count += child.count;
    from = Math.max(from, child.whole?.[0] ?? from);
    until = Math.min(until, child.whole?.[1] ?? until);
    over = Math.max(over, child.over ?? END_OF_TIME);
    holds ||= child.holds === true;
  }
  return {
    first: children[0]?.first ?? '',
    count,
    ...(!isAlways([[from, until]]) && { whole: [from, until] as const }),
    ...(over < END_OF_TIME && { over }),
    ...(holds && { holds }),
  };
}
