import { encodeShard, type Ref, type Row, refOfRow, summarize, type Tree } from './node.ts';
import type { Nodes } from './nodes.ts';
import type { ObjectStore } from './objects.ts';
import { shortHash } from './short-hash.ts';
import { groupOf, groupRange } from './table.ts';

export interface TreeShape {
  /** The mean length of a node, in characters. */
  nodeSize: number;
  /** How many refs the release's root holds before another level of branches is added. */
  rootRefs: number;
  /**
   * For a table of groups. Neighbouring keys with the same cluster are kept in one shard, unless they would overfill
   * it.
   */
  clusterOf?(key: string): string;
}

/** New rows by key; null removes the key. */
export type RowEdits = Map<string, Row | null>;

/** A rough length of a ref's JSON, less its key. */
const REF_SIZE = 100;

/**
 * Cuts a sorted run into nodes. A cut depends only on the items since the previous cut and on the key after it, so equal
 * contents give equal nodes whatever edits led there, and after an edit the cuts soon fall where they fell before.
 */
class Cutter<Item> {
  readonly refs: Ref[] = [];
  readonly #shape: Pick<TreeShape, 'nodeSize' | 'clusterOf'>;
  readonly #write: (items: Item[]) => Promise<Ref>;
  #items: Item[] = [];
  #size = 0;
  #last = { key: '', size: 0 };
  #cluster = { name: '', size: 0 };

  constructor(shape: Pick<TreeShape, 'nodeSize' | 'clusterOf'>, write: (items: Item[]) => Promise<Ref>) {
    this.#shape = shape;
    this.#write = write;
  }

  get isEmpty(): boolean {
    return this.#items.length === 0;
  }

  add(item: Item, key: string, size: number): void {
    const name = this.#shape.clusterOf?.(key) ?? key;
    const continuesCluster = name === this.#cluster.name && !this.isEmpty;
    this.#cluster = { name, size: continuesCluster ? this.#cluster.size + size : size };
    this.#last = { key, size };
    this.#items.push(item);
    this.#size += size;
  }

  /** Whether the node is to end before this key. */
  endsBefore(key: string): boolean {
    const half = this.#shape.nodeSize / 2;
    const last = this.#last;
    const cluster = this.#cluster;
    if (this.#size < half) return false;
    if (this.#size >= 5 * half) return true;
    // The hash serves as a repeatable random number, so the chance of a cut after an item grows with the item's size.
    const isCutPoint = (name: string, size: number) => shortHash(name) / 2 ** 32 < size / half;
    const clusterFillsNode = cluster.size >= 2 * half;
    if (clusterFillsNode && isCutPoint(last.key, last.size)) return true;
    const startsNewCluster = (this.#shape.clusterOf?.(key) ?? key) !== cluster.name;
    return startsNewCluster && isCutPoint(cluster.name, cluster.size);
  }

  async cut(): Promise<void> {
    if (this.isEmpty) return;
    const items = this.#items;
    this.#items = [];
    this.#size = 0;
    this.refs.push(await this.#write(items));
  }
}

/** Applies edits, reading and rewriting only the shards that they fall in. */
export async function updateTree(
  tree: Tree,
  edits: RowEdits,
  shape: TreeShape,
  nodes: Nodes,
  store: ObjectStore,
): Promise<Tree> {
  if (edits.size === 0) return tree;
  const keys = [...edits.keys()].sort();
  const old = await nodes.shardsOf(tree);
  const shards = new Cutter<Row>(shape, async (rows) => ({
    id: await store.write(encodeShard(rows)),
    ...summarize(rows.map(refOfRow)),
    ...(shape.clusterOf && { end: groupRange(groupOf(rows.at(-1)?.key ?? '')).to }),
  }));
  let taken = 0;
  for (let index = 0; index < Math.max(1, old.length); index++) {
    const ref = old[index];
    const next = old[index + 1];
    const start = taken;
    while (taken < keys.length && (!next || (keys[taken] as string) < next.first)) taken++;
    const hasEdits = taken > start;
    if (ref && !hasEdits) {
      if (shards.endsBefore(ref.first)) await shards.cut();
      // With no rows carried over from the shard before, this shard would be cut exactly as it is.
      if (shards.isEmpty) {
        shards.refs.push(ref);
        continue;
      }
    }
    const kept = ref ? (await nodes.shard(ref.id)).filter((row) => !edits.has(row.key)) : [];
    const rows = keys.slice(start, taken).flatMap((key) => edits.get(key) ?? []);
    for (const row of kept.length > 0 ? [...kept, ...rows].sort(byKey) : rows) {
      if (shards.endsBefore(row.key)) await shards.cut();
      shards.add(row, row.key, row.key.length + row.text.length);
    }
  }
  await shards.cut();
  return branchOut(shards.refs, shape, store);
}

/** Branches are few, so they are all made anew; those that did not change get the ids they had. */
async function branchOut(shards: Ref[], shape: TreeShape, store: ObjectStore): Promise<Tree> {
  let tree: Tree = { depth: 0, refs: shards };
  while (tree.refs.length > shape.rootRefs) {
    const branches = new Cutter<Ref>({ nodeSize: Math.max(shape.nodeSize, 8 * REF_SIZE) }, async (refs) => ({
      id: await store.write(JSON.stringify(refs)),
      ...summarize(refs),
    }));
    for (const ref of tree.refs) {
      const size = REF_SIZE + Math.min(ref.first.length, REF_SIZE);
      const key = `${tree.depth}${ref.first}`;
      if (branches.endsBefore(key)) await branches.cut();
      branches.add(ref, key, size);
    }
    await branches.cut();
    tree = { depth: tree.depth + 1, refs: branches.refs };
  }
  return tree;
}

function byKey(a: Row, b: Row): number {
  return a.key < b.key ? -1 : 1;
}
