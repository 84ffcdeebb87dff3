import type { Ref, Row, Tree } from './node.ts';
import type { Nodes } from './nodes.ts';

export interface RowChange<Value> {
  key: string;
  before: Row<Value> | undefined;
  after: Row<Value> | undefined;
}

/** The shards that only one of two trees has. Their number tells the caller what a diff would cost. */
export async function differingShards(before: Tree, after: Tree, nodes: Nodes): Promise<[Ref[], Ref[]]> {
  if (idsOf(before) === idsOf(after)) return [[], []];
  const [old, current] = await Promise.all([nodes.shardsOf(before), nodes.shardsOf(after)]);
  return [except(old, current), except(current, old)];
}

/** The rows that differ, in key order. It holds one shard of each side at a time. */
export async function* diffShards<Value>(
  [before, after]: [Ref[], Ref[]],
  nodes: Nodes,
): AsyncGenerator<RowChange<Value>> {
  const oldRows = rowsOf<Value>(before, nodes);
  const newRows = rowsOf<Value>(after, nodes);
  let old = (await oldRows.next()).value;
  let current = (await newRows.next()).value;
  while (old || current) {
    const key = old && (!current || old.key < current.key) ? old.key : (current as Row).key;
    const change = {
      key,
      before: old?.key === key ? old : undefined,
      after: current?.key === key ? current : undefined,
    };
    if (!change.before?.equals(change.after)) yield change;
    if (change.before) old = (await oldRows.next()).value;
    if (change.after) current = (await newRows.next()).value;
  }
}

async function* rowsOf<Value>(refs: Ref[], nodes: Nodes): AsyncGenerator<Row<Value>, undefined> {
  for (const ref of refs) yield* (await nodes.shard(ref.id)) as Row<Value>[];
  return undefined;
}

function idsOf(tree: Tree): string {
  return tree.refs.map((ref) => ref.id).join();
}

function except(refs: Ref[], others: Ref[]): Ref[] {
  const ids = new Set(others.map((ref) => ref.id));
  return refs.filter((ref) => !ids.has(ref.id));
}
