import { type Changes, type Entry, storedEntry } from '../../core/build/link/entry.ts';
import { formatOf } from '../../core/build/link/read-entry.ts';
import { pageFormatOf } from '../../core/foundation/files/category.ts';
import { extensionOf } from '../../core/foundation/files/names.ts';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import { type Root, tableOf } from '../../core/foundation/release/release.ts';
import type { SourceRow } from '../../core/foundation/release/rows.ts';
import type { Nodes } from '../../core/foundation/tree/nodes.ts';
import type { FileHashes } from '../read/file-hashes.ts';
import { problemsOfFile } from '../read/file-problems.ts';
import { type EntryReadOptions, entryOfFile, readEntries } from '../read/read-entries.ts';
import type { SiteFile } from '../read/scan.ts';
import { finishPages } from './finish-pages.ts';
import type { Gathered } from './gather.ts';

export interface ChangeInputs extends EntryReadOptions {
  gathered: Gathered;
  hashes: FileHashes;
  /** An earlier release, whose compiled pages are reused. */
  base: Root | undefined;
  /** Whether the changes will be linked into `base`. If not, every file is a change. */
  incremental: boolean;
  nodes: Nodes;
}

export async function sourcesOf(root: Root, nodes: Nodes): Promise<Map<string, SourceRow>> {
  // Asked for together, since each may have to be downloaded.
  await Promise.all((await nodes.shardsOf(root.tables.sources)).map(({ id }) => nodes.shard(id)));
  return new Map((await tableOf(root, 'sources', nodes).rows()).map((row) => [row.key, row.value]));
}

/** Compiles only pages whose content is not in the base release, so a moved page is not compiled again. */
export async function findChanges(
  inputs: ChangeInputs,
): Promise<{ changes: Changes; errors: Problem[]; compiled: number }> {
  const { gathered, hashes, base, incremental, nodes, config } = inputs;
  const { files } = gathered;
  const sources = base ? await sourcesOf(base, nodes) : new Map<string, SourceRow>();
  const entryInBase = async (file: string | undefined) =>
    base && file ? (await storedEntry(base, file, nodes))?.entry : undefined;
  const pagesByContent = new Map<string, string>();
  for (const [file, { page, hash }] of sources) if (page) pagesByContent.set(contentKey(file, hash), file);

  const changes: Changes = new Map();
  const errors: Problem[] = [];
  const toRead: SiteFile[] = [];
  const unchanged: string[] = [];
  if (incremental) {
    for (const file of sources.keys()) if (!files.has(file)) changes.set(file, null);
  }
  for (const [file, siteFile] of files) {
    try {
      const hash = hashes.of(siteFile);
      const source = sources.get(file);
      if (incremental && source?.hash === hash && Boolean(source.generated) === Boolean(siteFile.origin)) {
        unchanged.push(file);
        continue;
      }
      const format = formatOf(siteFile, config);
      const known = format && (await entryInBase(pagesByContent.get(contentKey(file, hash))));
      // A flat record is a page only in a collection.
      if (known && (!known.page?.flat || format.endsWith('-entry'))) changes.set(file, entryOfFile(known, siteFile));
      else toRead.push(siteFile);
    } catch (error) {
      errors.push(...problemsOfFile(error, file));
    }
  }

  const read = await readEntries(toRead, inputs);
  errors.push(...read.errors);
  for (const [file, entry] of read.entries) changes.set(file, entry);
  // A broken file keeps its last good version, which an incremental link does by leaving it alone.
  for (const { file } of incremental ? [] : errors) {
    const last = await entryInBase(file);
    if (file && last) changes.set(file, last);
  }

  async function* unchangedPages(): AsyncIterable<[string, Entry]> {
    for (const file of unchanged.filter((each) => sources.get(each)?.page).sort())
      yield [file, (await entryInBase(file)) as Entry];
  }
  errors.push(...(await finishPages(changes, unchangedPages(), gathered, config)));
  return { changes, errors, compiled: read.compiled };
}

function contentKey(file: string, hash: string): string {
  const extension = extensionOf(file);
  return `${extension === 'mdx' ? extension : (pageFormatOf(extension) ?? 'yaml')} ${hash}`;
}
