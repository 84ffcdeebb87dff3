import type { Json } from '../../foundation/json/json.ts';
import type { Problem } from '../../foundation/problems/problem.ts';
import type { Compiled } from '../../foundation/release/compiled.ts';
import { type Root, tableOf } from '../../foundation/release/release.ts';
import type { Blob, DesignFile } from '../../foundation/release/rows.ts';
import { bytesOf } from '../../foundation/release/stored-text.ts';
import type { Nodes } from '../../foundation/tree/nodes.ts';

/** One source file, read and compiled. A style is both design and a blob. */
export interface Entry {
  /** The SHA-256 of its bytes. */
  hash: string;
  page?: Compiled;
  blob?: Blob;
  design?: DesignFile;
  /** The value of a file in `_data`. */
  data?: Json;
  warnings?: Problem[];
  /** Reads the file's bytes. It is called only when they are stored, so a large site is never in memory all at once. */
  bytes?(): Promise<Uint8Array | undefined>;
  generated?: true;
}

/** Entries by file, relative to the site folder. Null means that the file is gone. */
export type Changes = Map<string, Entry | null>;

/** The entry that a release was linked from. Since a release holds them all, it is also the compile cache. */
export async function storedEntry(
  root: Pick<Root, 'tables'>,
  file: string,
  nodes: Nodes,
): Promise<{ entry: Entry; isIndex: boolean } | undefined> {
  const source = (await tableOf(root, 'sources', nodes).get(file))?.value;
  if (!source) return undefined;
  const { hash, blob, warnings, generated } = source;
  const entry = source.page
    ? { hash, page: (await tableOf(root, 'pages', nodes).get(file))?.value.compiled }
    : { hash, blob, warnings, design: (await tableOf(root, 'design', nodes).get(file))?.value };
  const bytes = async () => {
    const row = await tableOf(root, 'texts', nodes).get(file);
    return row && bytesOf(row.value);
  };
  return { entry: { ...entry, bytes, generated }, isIndex: source.page === 'index' };
}
