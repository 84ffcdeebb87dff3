import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fromMergeBase, isRemovedByFiles, isSave, type Version } from '../../core/edit/file-history.ts';
import { containsChange, hashesOf, mergeTexts } from '../../core/edit/merge.ts';
import type { EditToPull, Schema } from '../../core/edit/protocol.ts';
import { CONFIG_FILE } from '../../core/foundation/config/config.ts';
import { EdgefoldError } from '../../core/foundation/problems/problem.ts';
import type { PulledSaves } from '../../core/foundation/release/protocol.ts';
import type { Bytes } from '../../core/foundation/release/stored-text.ts';
import { readIfPresent } from '../disk/disk.ts';
import { sha256 } from '../disk/file-bytes.ts';
import type { SaveToRecord } from '../git/pull-record.ts';
import type { AdminClient } from '../publish/admin-client.ts';
import { loadConfig } from '../read/load-config.ts';
import { pathOfSiteFile } from './site-path.ts';

/** The checkout's file as it is once it has one person's saves. Null removes it. */
interface Step {
  by: string | null;
  at: number;
  bytes: Bytes | null;
}

export type Outcome = 'written' | 'deleted' | 'merged' | 'present' | 'resolved' | 'conflict';

/** What it takes to bring one file's live edits into a checkout. */
export interface PullPlan {
  edit: EditToPull;
  /** Empty if the file is no part of this site. */
  path: string;
  /** The file as it was when the plan was made. */
  local: Bytes | undefined;
  outcome: Outcome;
  /** Why it is a conflict. */
  reason?: string;
  /** Oldest first. The last is what the file is to be. */
  steps: Step[];
}

export async function editsToPull(pulled: PulledSaves, client: AdminClient): Promise<EditToPull[]> {
  try {
    return (await client.json<{ edits: EditToPull[] }>('api/edits/to-pull', pulled)).edits;
  } catch (error) {
    if (!(error instanceof EdgefoldError && error.code === 'NOT_FOUND')) throw error;
    throw new EdgefoldError({
      code: 'SITE_UNSUPPORTED',
      message: `${client.origin} runs an older Edgefold than this one`,
      remedy: 'Run `edgefold deploy` first. It keeps the live edits.',
    });
  }
}

/** With no config, a whole folder counts as content. That is what the top of a repository looks like if the site is below it. */
export async function requireSiteFolder(dir: string, client: AdminClient): Promise<void> {
  if (existsSync(join(dir, CONFIG_FILE)) || loadConfig(dir).dirs.content !== '') return;
  const { contentFolder } = await client.json<Schema>('api/schema');
  if (contentFolder === '') return;
  throw new EdgefoldError({
    code: 'SITE_DIFFERENT',
    message: `This folder has neither ${CONFIG_FILE} nor the live site’s folder ${contentFolder}`,
    remedy: 'Run the command in the site’s folder, or name that folder.',
  });
}

/** Reads the checkout and the live site, and changes neither. */
export async function planPull(edit: EditToPull, dir: string, client: AdminClient): Promise<PullPlan> {
  let path: string;
  let local: Bytes | undefined;
  try {
    path = pathOfSiteFile(edit.file, dir);
    local = readIfPresent(path);
  } catch (error) {
    const isDeleted = edit.versions.at(-1)?.hash === null;
    const plan = { edit, local: undefined, steps: [], ...beyondThisMachine(error) };
    return isDeleted ? { ...plan, outcome: 'present', reason: undefined } : plan;
  }
  return { edit, path, local, steps: [], ...(await compare(edit, local, client)) };
}

/** A file that has no place in this checkout, or that this disk refuses, holds up no other. Any other error is thrown on. */
export function beyondThisMachine(error: unknown): Pick<PullPlan, 'path' | 'outcome' | 'reason'> {
  const { code } = error as { code?: string };
  const isRefusedByDisk = /^(ENAMETOOLONG|EISDIR|ENOTDIR|EEXIST|EINVAL|EILSEQ)$/.test(code ?? '');
  if (code !== 'FILE_NAME_INVALID' && !isRefusedByDisk) throw error;
  const cause = isRefusedByDisk
    ? `No file can have this path here (${code}).`
    : 'It is no part of this site. Check that the folder and the address are of the same site.';
  return { path: '', outcome: 'conflict', reason: `${cause} To give the edit up, mark it as resolved.` };
}

/** The line that a pull record gets once the checkout has taken an edit in. Nothing if it needs none. */
export function saveToRecord({ file, versions, replaces }: EditToPull): SaveToRecord | undefined {
  const save = versions.findLast(isSave);
  // A renamed file's saves live on under its new name, and it is the pull of that file which may record them.
  if (!save || isRemovedByFiles(versions.at(-1) as Version)) return undefined;
  return { id: save.id, file, replaces };
}

/** Whether there is anything to tell of a plan. A removed file's history comes with every pull, since it is never recorded. */
export function isWorthTelling({ edit, outcome }: PullPlan): boolean {
  return outcome !== 'present' || !isRemovedByFiles(edit.versions.at(-1) as Version);
}

async function compare(
  { file, versions }: EditToPull,
  local: Bytes | undefined,
  client: AdminClient,
): Promise<Pick<PullPlan, 'outcome'> & Partial<PullPlan>> {
  const hashes = await hashesOf(local);
  const known = versions.findLastIndex(({ hash }) => hashes.includes(hash));
  const live = versions.at(-1) as Version;
  if (Math.max(0, known) >= versions.findLastIndex(isSave)) return { outcome: 'present' };
  const read = (version: Version) => readVersion(file, version, client);

  if (known !== -1) {
    const base = versions[known] as Version;
    const baseBytes = local && base.hash !== hashes[0] ? await read(base) : undefined;
    const steps = await stepsOf(versions.slice(known + 1), async (version) => {
      const bytes = version.hash === null ? null : await read(version);
      // Merging keeps the line ends that git has given the file on this machine.
      return bytes && local && baseBytes ? mergeTexts(local, baseBytes, bytes) : bytes;
    });
    if (!steps) return { outcome: 'conflict', reason: 'The site no longer has the text of its live version.' };
    return { outcome: live.hash === null ? 'deleted' : 'written', steps };
  }

  if (isRemovedByFiles(live)) return { outcome: 'present' };
  if (!local) {
    const reason =
      'It was edited live, and is gone from these files. If it was renamed, publish: the edit follows it. If it is to stay deleted, mark it as resolved.';
    return { outcome: 'conflict', reason };
  }
  if (live.hash === null) return { outcome: 'conflict', reason: 'It was deleted live, and changed in these files.' };

  const unpulled = fromMergeBase(versions);
  const { index, base } = await newestContained(unpulled, local, read);
  if (index === unpulled.length - 1) return { outcome: 'present' };
  const steps = await stepsOf(unpulled.slice(index + 1), async (version) => {
    const bytes = base && version.hash !== null ? await read(version) : undefined;
    return bytes && base && mergeTexts(local, base, bytes);
  });
  return steps ? { outcome: 'merged', steps } : { outcome: 'conflict', reason: 'Both sides changed the same lines.' };
}

/** The newest version that the file has all of, since it may have had some of the saves with no record of that. */
async function newestContained(
  versions: Version[],
  local: Bytes,
  read: (version: Version) => Promise<Bytes | undefined>,
): Promise<{ index: number; base: Bytes | undefined }> {
  const oldest = await read(versions[0] as Version);
  for (let index = versions.length - 1; oldest && index > 0; index--) {
    const version = versions[index] as Version;
    const bytes = version.hash === null ? undefined : await read(version);
    if (bytes && containsChange(local, oldest, bytes)) return { index, base: bytes };
  }
  return { index: 0, base: oldest };
}

/**
 * One step for each run of saves by one person. An earlier step that cannot be made falls to the next. Nothing if the
 * last cannot be made.
 */
async function stepsOf(
  versions: Version[],
  bytesAfter: (version: Version) => Promise<Bytes | null | undefined>,
): Promise<Step[] | undefined> {
  const steps: Step[] = [];
  for (const [index, version] of versions.entries()) {
    const next = versions[index + 1];
    if (next?.by === version.by) continue;
    const bytes = await bytesAfter(version);
    if (bytes !== undefined) steps.push({ by: version.by, at: version.at, bytes });
    else if (!next) return undefined;
  }
  return steps;
}

/** No file is an empty one. Nothing if the site has not kept the version. */
export async function readVersion(file: string, { hash }: Version, client: AdminClient): Promise<Bytes | undefined> {
  if (hash === null) return new Uint8Array();
  // A version that came from the files is no object of its own, but it may be the live one.
  for (const route of [`objects/${hash}`, `api/files/${encodeURIComponent(file)}`]) {
    const { status, bytes } = await client.send(route, { accept: [404] });
    if (status === 200 && sha256(bytes) === hash) return bytes as Bytes;
  }
  return undefined;
}
