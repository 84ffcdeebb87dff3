import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MemoryObjects } from '../../../test/support/memory-objects.ts';
import { ALWAYS, between, Moment } from '../schedule/schedule.ts';
import { differingShards, diffShards } from './diff.ts';
import { EMPTY_TREE, Row } from './node.ts';
import { createNodeCache, Nodes } from './nodes.ts';
import { groupOf, groupRange, Table } from './table.ts';
import { updateTree } from './update.ts';

const SHAPES = { rows: { nodeSize: 60, rootRefs: 2 }, clusters: { nodeSize: 160, rootRefs: 2, clusterOf: groupOf } };
const key = fc
  .tuple(fc.constantFrom('a', 'ab', 'ab', 'ab', ...'bcdefghij'), fc.nat(80))
  .map(([group, member]) => `${group}\t${member}`);
const schedule = fc.oneof(
  { weight: 4, arbitrary: fc.constant(ALWAYS) },
  { weight: 1, arbitrary: fc.tuple(fc.nat(10), fc.nat(20)).map(([from, until]) => between(from, until)) },
);
const edit = fc.tuple(key, fc.option(fc.tuple(fc.string({ maxLength: 50 }), schedule), { freq: 4 }));
const batches = fc.array(fc.array(edit, { maxLength: 90, size: 'max' }), { minLength: 1, maxLength: 4 });

async function apply(series, shape) {
  const store = new MemoryObjects();
  const nodes = new Nodes(store, createNodeCache(1e6));
  const model = new Map();
  const trees = [EMPTY_TREE];
  const models = [new Map()];
  for (const batch of series) {
    const edits = new Map(batch.map(([k, v]) => [k, v && new Row(k, JSON.stringify(v[0]), v[1])]));
    for (const [k, row] of edits) row ? model.set(k, row) : model.delete(k);
    trees.push(await updateTree(trees.at(-1), edits, shape, nodes, store));
    models.push(new Map(model));
  }
  return { store, nodes, model, models, trees, tree: trees.at(-1) };
}

const check = (...args) => fc.assert(fc.asyncProperty(...args), { seed: 1, numRuns: 60 });

describe.each(Object.entries(SHAPES))('a tree of %s', (_, shape) => {
  test('is the same whatever edits led to its rows', () =>
    check(batches, async (series) => {
      const { tree, model, nodes, store } = await apply(series, shape);
      expect(tree).toEqual(await updateTree(EMPTY_TREE, model, shape, nodes, store));
    }));

  test('finds, counts and slices visible rows as a sorted list does', () =>
    check(batches, fc.nat(20), fc.nat(30), fc.boolean(), async (series, now, offset, reverse) => {
      const { tree, model, nodes } = await apply(series, shape);
      const table = new Table(tree, nodes);
      for (const [k] of series.flat()) expect((await table.get(k))?.text).toBe(model.get(k)?.text);
      const visibleAt = (time) =>
        [...model.keys()].filter((k) => k.startsWith('ab\t') && new Moment(time).sees(model.get(k).schedule)).sort();
      const visible = reverse ? visibleAt(now).reverse() : visibleAt(now);
      const moment = new Moment(now);
      expect(await table.count(groupRange('ab'), moment)).toBe(visible.length);
      expect(visibleAt(Math.min(moment.holdsUntil - 1, 99))).toEqual(visibleAt(now));
      const rows = await table.slice(groupRange('ab'), moment, offset, 5, reverse);
      expect(rows.map((row) => row.key)).toEqual(visible.slice(offset, offset + 5));
    }));

  test('differs from another in exactly the rows that changed', () =>
    check(batches, async (series) => {
      const { trees, models, nodes } = await apply(series, shape);
      const [before, after] = models.slice(-2);
      const changed = [...new Set([...before.keys(), ...after.keys()])].filter(
        (k) => !before.get(k)?.equals(after.get(k)),
      );
      const found = await Array.fromAsync(diffShards(await differingShards(...trees.slice(-2), nodes), nodes));
      expect(found.map((change) => change.key)).toEqual(changed.sort());
    }));

  test('counts and pages through 20,000 rows by reading a few nodes', async () => {
    const store = new MemoryObjects();
    const keys = Array.from({ length: 20_000 }, (_, index) => `list\t${String(index).padStart(5, '0')}`);
    const edits = new Map(keys.map((k) => [k, new Row(k, '1', between(5))]));
    const fresh = () => new Nodes(store, createNodeCache(1e6));
    const tree = await updateTree(EMPTY_TREE, edits, { nodeSize: 2000, rootRefs: 20 }, fresh(), store);
    const table = new Table(tree, fresh());
    expect(await table.count(groupRange('list'), new Moment(10))).toBe(20_000);
    expect((await table.slice(groupRange('list'), new Moment(10), 12_345, 1))[0].key).toBe('list\t12345');
    expect(store.reads).toBeLessThanOrEqual(6);
  });
});
