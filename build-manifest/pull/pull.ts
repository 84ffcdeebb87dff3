import { rmSync } from 'node:fs';
import { containsChange, mergeTexts } from '../../core/editing/merge.ts';
import type { Edit } from '../../core/editing/protocol.ts';
import { EdgefoldError } from '../../core/problems/problem.ts';
import { AdminClient, type Target } from '../publish/admin-client.ts';
import { sha256 } from '../read/file-bytes.ts';
import { readIfPresent, writeAtomically } from '../store/disk.ts';
import { pathOfSiteFile } from './site-path.ts';

/** Ends the name of the live site's version of a file that could not be merged. Builds pass over such names. */
const LIVE_COPY = '.live.orig';

type Bytes = Uint8Array<ArrayBuffer>;

export interface Pulled {
  files: {
    file: string;
    by: string;
    outcome: 'written' | 'deleted' | 'merged' | 'present' | 'resolved' | 'conflict';
  }[];
}

/**
 * Writes the edits that were made on the live site into the files. Where both have changed it merges by lines, and
 * where that fails it leaves the file as it is. `resolved` are files that somebody has merged by hand.
 */
export async function pull({ resolved = [], ...target }: Target & { resolved?: string[] }): Promise<Pulled> {
  const client = new AdminClient(target);
  const { edits } = await client.json<{ edits: (Edit & { accepted?: string | null })[] }>('api/edits');
  const unknown = resolved.find((file) => !edits.some((edit) => edit.file === file));
  if (unknown)
    throw new EdgefoldError({
      code: 'USAGE',
      message: `The live site has no edit of ${unknown}`,
      remedy: 'Give its path from the site’s folder.',
    });
  const files: Pulled['files'] = [];
  for (const edit of edits) {
    const path = pathOfSiteFile(edit.file, target.dir ?? '.');
    const outcome = await pullFile(edit, path, resolved.includes(edit.file), client);
    if (outcome !== 'conflict') rmSync(path + LIVE_COPY, { force: true });
    files.push({ file: edit.file, by: edit.by, outcome });
  }
  return { files };
}

async function pullFile(
  edit: Edit & { accepted?: string | null },
  path: string,
  isResolved: boolean,
  client: AdminClient,
): Promise<Pulled['files'][number]['outcome']> {
  const local = readIfPresent(path);
  const hashOf = (bytes: Uint8Array | undefined) => (bytes ? sha256(bytes) : null);
  if (hashOf(local) === edit.hash || hashOf(local) === edit.accepted) return 'present';
  const accept = (bytes: Uint8Array | undefined) =>
    client.send('api/edits/accept', {
      method: 'POST',
      body: JSON.stringify({ file: edit.file, edit: edit.hash, merged: hashOf(bytes) }),
    });
  if (isResolved) {
    await accept(local);
    return 'resolved';
  }
  const live = edit.hash === null ? undefined : await objectOf(edit.hash, client);
  const ancestors = edit.ancestors.includes(hashOf(local))
    ? undefined
    : await Promise.all(edit.ancestors.map((id) => objectOf(id, client)));
  const oldest = ancestors?.at(-1);
  // The newest version that the file has all of, since an earlier pull may have merged some of the saves.
  const ancestor = local && oldest && ancestors?.find((each) => each && containsChange(local, oldest, each));
  const next = ancestors ? local && live && ancestor && mergeTexts(local, ancestor, live) : live;
  // A file that only has other line ends, as git may give it on Windows, can go too.
  const mayGo =
    edit.hash === null && (!ancestors || (local && ancestors.some((each) => each && isSameText(local, each))));

  // Read again, since somebody may have saved it during the downloads.
  if (hashOf(readIfPresent(path)) !== hashOf(local) || !(next || mayGo)) {
    if (live) writeAtomically(path + LIVE_COPY, live);
    return 'conflict';
  }
  if (!next) {
    rmSync(path);
    return 'deleted';
  }
  if (next !== local) writeAtomically(path, next);
  if (!ancestors) return 'written';
  await accept(next);
  return next === local ? 'present' : 'merged';
}

function isSameText(a: Uint8Array, b: Uint8Array): boolean {
  const [first, second] = [a, b].map((bytes) => Buffer.from(bytes).toString('latin1').replaceAll('\r\n', '\n'));
  return first === second;
}

/** No file is an empty one. Nothing if the site did not keep it. */
async function objectOf(id: string | null, client: AdminClient): Promise<Bytes | undefined> {
  if (id === null) return new Uint8Array();
  const { status, bytes } = await client.send(`objects/${id}`, { accept: [404] });
  return status === 200 && sha256(bytes) === id ? (bytes as Bytes) : undefined;
}
