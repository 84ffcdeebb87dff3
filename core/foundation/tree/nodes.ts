import { LRUCache } from 'lru-cache';
import { decodeShard, type Ref, Row, type Tree } from './node.ts';
import type { ObjectSource } from './objects.ts';

/** Decoded nodes by id, bounded by the length of their text. Ids name content, so nothing in it goes stale. */
export type NodeCache = LRUCache<string, Row[] | Ref[]>;

export function createNodeCache(maxCharacters: number): NodeCache {
  return new LRUCache({ maxSize: maxCharacters });
}

/**
 * Reads nodes through a cache. In a Worker each request makes its own `Nodes`: the cache of finished nodes can be
 * shared, but a read begun by another request may never settle.
 */
export class Nodes {
  readonly source: ObjectSource;
  /** Set on a cache miss. The code that reads ahead in response clears it. */
  wasCold = false;
  readonly #cache: NodeCache;
  readonly #pendingReads = new Map<string, Promise<Row[] | Ref[]>>();

  constructor(source: ObjectSource, cache: NodeCache) {
    this.source = source;
    this.#cache = cache;
  }

  /** Reads from another source, through the same cache. */
  over(source: ObjectSource): Nodes {
    return new Nodes(source, this.#cache);
  }

  shard(id: string): Row[] | Promise<Row[]> {
    return this.#load(id, decodeShard);
  }

  branch(id: string): Ref[] | Promise<Ref[]> {
    return this.#load(id, (content) => new Row<Ref[]>('', content).value);
  }

  /** The refs of all of a tree's shards, in key order. */
  async shardsOf(tree: Tree): Promise<Ref[]> {
    let refs = tree.refs;
    for (let depth = tree.depth; depth > 0; depth--) {
      refs = (await Promise.all(refs.map((ref) => this.branch(ref.id)))).flat();
    }
    return refs;
  }

  #load<Node extends Row[] | Ref[]>(id: string, decode: (content: string | Uint8Array) => Node): Node | Promise<Node> {
    const known = this.#cache.get(id) ?? this.#pendingReads.get(id);
    if (known) return known as Node | Promise<Node>;
    this.wasCold = true;
    const pendingRead = (this.source.readBytes?.(id) ?? this.source.read(id))
      .then((content) => {
        const node = decode(content);
        this.#cache.set(id, node, { size: content.length });
        return node;
      })
      .finally(() => this.#pendingReads.delete(id));
    this.#pendingReads.set(id, pendingRead);
    return pendingRead;
  }
}
