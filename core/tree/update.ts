import { encodeShard, type Ref, type Row, refOfRow, summarize, type Tree } from './node.ts';
import type { Nodes } from './nodes.ts';
import type { ObjectStore } from './objects.ts';
import { shortHash } from './short-hash.ts';

export interface TreeShape {
  /** The mean length of a node, in characters. */
  nodeSize: number;
  /** How many refs the release's root holds before another level of branches is added. */
  rootRefs: number;
}

/** New rows by key; null removes the key. */
export type Edits = Map<string, Row | null>;

/** A rough length of a ref's JSON, less its key. */
const REF_SIZE = 100;

/**
 * Cuts a sorted run into nodes. A cut depends only on the items since the previous cut, so equal contents give equal
 * nodes whatever edits led there, and after an edit the cuts soon fall where they fell before.
 */
class Cutter<Item> {
  readonly refs: Ref[] = [];
  readonly #nodeSize: number;
  readonly #write: (items: Item[]) => Promise<Ref>;
  #items: Item[] = [];
  #size = 0;

  constructor(nodeSize: number, write: (items: Item[]) => Promise<Ref>) {
    this.#nodeSize = nodeSize;
    this.#write = write;
  }

  get isEmpty(): boolean {
    return this.#items.length === 0;
  }

  /** True when the node is to end with this item. */
  add(item: Item, key: string, size: number): boolean {
    this.#items.push(item);
    this.#size += size;
    const half = this.#nodeSize / 2;
    return this.#size >= 5 * half || (this.#size >= half && shortHash(key) / 2 ** 32 < size / half);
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
  edits: Edits,
  shape: TreeShape,
  nodes: Nodes,
  store: ObjectStore,
): Promise<Tree> {
  if (edits.size === 0) return tree;
  const keys = [...edits.keys()].sort();
  const old = await nodes.shardsOf(tree);
  const shards = new Cutter<Row>(shape.nodeSize, async (rows) => ({
    id: await store.write(encodeShard(rows)),
    ...summarize(rows.map(refOfRow)),
  }));
  let taken = 0;
  for (let index = 0; index < Math.max(1, old.length); index++) {
    const [ref, next] = [old[index], old[index + 1]];
    const start = taken;
    while (taken < keys.length && (!next || (keys[taken] as string) < next.first)) taken++;
    if (ref && start === taken && shards.isEmpty) {
      shards.refs.push(ref);
      continue;
    }
    const kept = ref ? (await nodes.shard(ref.id)).filter((row) => !edits.has(row.key)) : [];
    const rows = keys.slice(start, taken).flatMap((key) => edits.get(key) ?? []);
    for (const row of kept.length > 0 ? [...kept, ...rows].sort(byKey) : rows) {
      if (shards.add(row, row.key, row.key.length + row.text.length)) await shards.cut();
    }
  }
  await shards.cut();
  return branchOut(shards.refs, shape, store);
}

/** Branches are few, so they are all made anew; those that did not change get the ids they had. */
async function branchOut(shards: Ref[], shape: TreeShape, store: ObjectStore): Promise<Tree> {
  let tree: Tree = { depth: 0, refs: shards };
  while (tree.refs.length > shape.rootRefs) {
    const branches = new Cutter<Ref>(Math.max(shape.nodeSize, 8 * REF_SIZE), async (refs) => ({
      id: await store.write(JSON.stringify(refs)),
      ...summarize(refs),
    }));
    for (const ref of tree.refs) {
      const size = REF_SIZE + Math.min(ref.first.length, REF_SIZE);
      if (branches.add(ref, `${tree.depth}${ref.first}`, size)) await branches.cut();
    }
    await branches.cut();
    tree = { depth: tree.depth + 1, refs: branches.refs };
  }
  return tree;
}

function byKey(a: Row, b: Row): number {
  return a.key < b.key ? -1 : 1;
}
