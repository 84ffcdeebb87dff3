import { COMPILER_VERSION } from '../core/compile/version.ts';
import { pageFormatOf } from '../core/files/category.ts';
import { extensionOf } from '../core/files/names.ts';
import { type Changes, storedEntry } from '../core/link/entry.ts';
import type { Problem } from '../core/problems/problem.ts';
import { type Root, tableOf } from '../core/release/release.ts';
import type { Source } from '../core/release/rows.ts';
import type { Nodes } from '../core/tree/nodes.ts';
import type { ObjectStore } from '../core/tree/objects.ts';
import type { Reporting } from './progress.ts';
import type { FileHashes } from './read/file-hashes.ts';
import { problemsOfFile } from './read/file-problems.ts';
import { formatOf, readEntries } from './read/read-entries.ts';
import type { SiteFile } from './read/scan.ts';

export interface Inputs extends Reporting {
  files: Map<string, SiteFile>;
  hashes: FileHashes;
  /** An earlier release, whose compiled pages are reused. */
  base: Root | undefined;
  /** Whether the changes will be linked into `base`. If not, every file is a change. */
  incremental: boolean;
  nodes: Nodes;
  store: ObjectStore;
}

export async function sourcesOf(root: Root, nodes: Nodes): Promise<Map<string, Source>> {
  // Asked for together, since each may have to be downloaded.
  await Promise.all((await nodes.shardsOf(root.tables.sources)).map(({ id }) => nodes.shard(id)));
  return new Map((await tableOf(root, 'sources', nodes).rows()).map((row) => [row.key, row.value]));
}

/** Compiles only what the base release has not, under any name. */
export async function findChanges({
  files,
  hashes,
  base: given,
  incremental,
  nodes,
  store,
  onProgress,
}: Inputs): Promise<{ changes: Changes; errors: Problem[]; compiled: number }> {
  const base = given?.compiler === COMPILER_VERSION ? given : undefined;
  const sources = base ? await sourcesOf(base, nodes) : new Map<string, Source>();
  const recall = async (file: string | undefined) =>
    base && file ? (await storedEntry(base, file, nodes))?.entry : undefined;
  const pagesByContent = new Map<string, string>();
  for (const [file, { page, hash }] of sources)
    if (page) pagesByContent.set(`${pageFormatOf(extensionOf(file))} ${hash}`, file);

  const changes: Changes = new Map();
  const errors: Problem[] = [];
  const unknown: SiteFile[] = [];
  for (const file of incremental ? sources.keys() : []) if (!files.has(file)) changes.set(file, null);
  for (const [file, each] of files) {
    try {
      const hash = hashes.of(each);
      if (incremental && sources.get(file)?.hash === hash) continue;
      const known = await recall(pagesByContent.get(`${formatOf(each)} ${hash}`));
      if (known) changes.set(file, known);
      else unknown.push(each);
    } catch (error) {
      errors.push(...problemsOfFile(error, file));
    }
  }

  const read = await readEntries(unknown, store, { onProgress });
  errors.push(...read.errors);
  for (const [file, entry] of read.entries) changes.set(file, entry);
  // A broken file keeps its last good version, which an incremental link does by leaving it alone.
  for (const { file } of incremental ? [] : errors) {
    const last = await recall(file);
    if (file && last) changes.set(file, last);
  }
  return { changes, errors, compiled: read.compiled };
}
