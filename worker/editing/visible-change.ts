import { parentOf } from '../../core/foundation/files/names.ts';
import { isInUploads } from '../../core/foundation/files/uploads.ts';
import { partsOfList } from '../../core/foundation/release/lists.ts';
import type { Release } from '../../core/foundation/release/release.ts';
import type { FileRoute, PageSummary, TableName } from '../../core/foundation/release/rows.ts';
import { differingShards, diffShards, type RowChange } from '../../core/foundation/tree/diff.ts';
import type { Row } from '../../core/foundation/tree/node.ts';
import type { Nodes } from '../../core/foundation/tree/nodes.ts';
import { groupOf } from '../../core/foundation/tree/table.ts';
import { resolve } from '../../core/serve/answer/resolve.ts';
import { offlineSite } from '../../core/serve/site/offline-site.ts';
import { ReleaseReader } from '../../core/serve/site/release-reader.ts';
import { hasUnlistedFiles } from '../../core/serve/site/unlisted.ts';
import { siteRenderer } from '../platform/plugins.ts';
import { describeStoredEntry } from './entries.ts';

/**
 * Whether visitors could tell two releases apart, now or when a schedule comes due, other than by the address of a new
 * upload. It compares the rows that visitors read, and not the saved files, since a hidden file can still change what
 * is around it: a draft index page takes the place of its folder's gallery.
 */
export async function isVisibleChange(before: Release, after: Release, nodes: Nodes): Promise<boolean> {
  const reader = new ReleaseReader(offlineSite({ release: before, nodes, renderer: siteRenderer(), now: Date.now() }));

  const isEverVisible = (row: Row<unknown> | undefined) => row !== undefined && row.schedule.length > 0;
  const isVisibleRow = (change: RowChange<unknown>) => isEverVisible(change.before) || isEverVisible(change.after);
  const isVisiblePage = async (file: string, { root }: Release) =>
    ((await describeStoredEntry(root, file, nodes))?.schedule.length ?? 0) > 0;

  const isVisibleInList = async (change: RowChange<unknown>) => {
    if (!isVisibleRow(change)) return false;
    // A new upload is added to its folder's files, and may make a gallery of that folder and those above it.
    const list = partsOfList(groupOf(change.key));
    if (list?.kind === 'files') return !(await hasUnlistedFiles(list.name, reader));
    for (const row of [change.before, change.after]) {
      const summary = row?.value as Partial<PageSummary> | undefined;
      if (summary && !(summary.kind === 'gallery' && (await hasUnlistedFiles(summary.node ?? '', reader)))) return true;
    }
    return false;
  };

  const isVisibleFile = async (change: RowChange<unknown>) => {
    const file = change.after?.value as FileRoute | undefined;
    if (change.before || file?.name === undefined || !isInUploads(parentOf(file.name))) return true;
    // A file outranks a feed or a folder at its address.
    return (await resolve(file.path, reader)) !== undefined;
  };

  const checks: [TableName, (change: RowChange<unknown>) => boolean | Promise<boolean>][] = [
    ['design', () => true],
    ['data', () => true],
    ['files', isVisibleFile],
    ['routes', isVisibleRow],
    ['lists', isVisibleInList],
    // A page's row also changes when one of its links finds a target.
    ['pages', async ({ key }) => (await isVisiblePage(key, before)) || isVisiblePage(key, after)],
  ];
  for (const [table, isVisible] of checks) {
    const shards = await differingShards(before.root.tables[table], after.root.tables[table], nodes);
    for await (const change of diffShards(shards, nodes)) if (await isVisible(change)) return true;
  }
  return false;
}
