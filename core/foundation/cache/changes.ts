import { Design } from '../cascade/design.ts';
import { partsOfList } from '../release/lists.ts';
import { type Root, tableOf } from '../release/release.ts';
import { differingShards, diffShards } from '../tree/diff.ts';
import type { Nodes } from '../tree/nodes.ts';
import { groupOf, groupRange, type Table } from '../tree/table.ts';
import { PURGE_ALL, type Purge } from './purge.ts';
import { designTag, readTag } from './tags.ts';

/** A larger change touches most pages anyway, and finding out which would exceed a request's limit on reads. */
const MAX_SHARDS = 300;
const MAX_TAGS = 5000;

const READ_TABLES = ['routes', 'pages', 'files', 'lists', 'data'] as const;

/** The tags of everything that differs between two releases. They mirror the tags that `ReleaseReader` records. */
export async function purgeBetween(before: Root, after: Root, nodes: Nodes): Promise<Purge> {
  // Every response depends on the config, if only for its TTL.
  const settings = ({ config, drafts, env, format }: Root) => JSON.stringify([config, drafts, env, format]);
  if (settings(before) !== settings(after)) return PURGE_ALL;

  const shards = await Promise.all(
    READ_TABLES.map((name) => differingShards(before.tables[name], after.tables[name], nodes)),
  );
  if (shards.flat(2).length > MAX_SHARDS) return PURGE_ALL;

  const [oldDesign, newDesign] = await Promise.all([Design.of(before, nodes), Design.of(after, nodes)]);
  const tags = new Set(oldDesign.keysChangedIn(newDesign).map(designTag));
  const oldLists = tableOf(before, 'lists', nodes);
  for (const [index, name] of READ_TABLES.entries()) {
    for await (const { key, before: old, after: current } of diffShards(shards[index] ?? [[], []], nodes)) {
      for (const tag of name === 'lists' ? await listTags(key, oldLists) : [readTag(name, key)]) tags.add(tag);
      if (name === 'data' && !(old && current)) tags.add(readTag('list', `data ${key.split('/', 1)[0]}`));
      if (tags.size > MAX_TAGS) return PURGE_ALL;
    }
  }
  return { tags: [...tags] };
}

async function listTags(key: string, oldLists: Table<unknown>): Promise<string[]> {
  const list = groupOf(key);
  const tags = [readTag('list', list)];
  const kind = partsOfList(list)?.kind;
  if (kind === 'terms') tags.push(readTag('member', key));
  if (kind === 'children') {
    // Only the two rows next to this one have a new neighbour.
    const { from, to } = groupRange(list);
    const tagFirstRow = (side: 'before' | 'after') => (row: { key: string }) => {
      tags.push(readTag(side, row.key));
      return false;
    };
    await oldLists.walk({ from, to: key }, { reverse: true, visit: tagFirstRow('after') });
    await oldLists.walk({ from: `${key}\0`, to }, { visit: tagFirstRow('before') });
  }
  return tags;
}
