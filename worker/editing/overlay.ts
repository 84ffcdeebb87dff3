import { containsChange } from '../../core/editing/merge.ts';
import { EdgefoldError, type Problem, throwIfAny } from '../../core/problems/problem.ts';
import type { Release } from '../../core/release/release.ts';
import type { Shelf } from '../state/desk.ts';
import type { StoredEdit } from '../state/edits.ts';
import { readFile, readObject, sourceOf } from './files.ts';
import { type FileChanges, relink } from './relink.ts';

const BOTH = 'It was changed both on the live site and in the files';
const REMEDY = 'Run `edgefold pull`, which merges the two, and publish again.';

export interface Overlaid {
  /** The release to serve, unless it is the one that was given. */
  edited?: { release: Release; text: string };
  /** To be called in the transaction that switches. */
  record(): void;
}

/**
 * Lays the edits that a release from the files lacks over it. A publish stops at a file that both have changed. A deploy
 * and a rollback cannot ask anybody, so they keep the edit.
 */
export async function overlay(base: Release, via: 'publish' | 'deploy' | 'rollback', shelf: Shelf): Promise<Overlaid> {
  const [kept, settled]: [StoredEdit[], string[]] = [[], []];
  const changes: FileChanges = new Map();
  for (const edit of shelf.edits.list()) {
    const hash = (await sourceOf(base.root, edit.file, shelf))?.hash ?? null;
    // An older release says nothing of what the files hold now.
    const next = via === 'rollback' ? edit : await judge(edit, hash, base, shelf);
    if (!next) settled.push(edit.file);
    else kept.push(next);
    if (next && hash !== edit.hash)
      changes.set(edit.file, edit.hash === null ? null : await readObject(edit.hash, shelf));
  }
  if (via === 'publish') {
    throwIfAny(
      kept.flatMap(({ file, conflict }) =>
        conflict ? { code: 'EDIT_CONFLICT', message: conflict, remedy: REMEDY, file } : [],
      ),
    );
  }

  const { edited, errors } = await apply(base, changes, shelf);
  if (via === 'publish')
    throwIfAny(
      errors.map((error) => ({
        ...error,
        message: `With the edits of the live site: ${error.message}`,
        remedy: `Run \`edgefold pull\`. ${error.remedy}`,
      })),
    );
  return {
    edited,
    record() {
      for (const file of settled) shelf.edits.settle(file);
      for (const edit of kept) {
        const error = errors.find(({ file }) => file === undefined || file === edit.file);
        shelf.edits.set(error ? { ...edit, conflict: `It does not fit the live release: ${error.message}` } : edit);
      }
    },
  };
}

/** The edit as it stands against the files' version. Nothing if that contains it. */
async function judge(
  edit: StoredEdit,
  hash: string | null,
  { root }: Release,
  shelf: Shelf,
): Promise<StoredEdit | undefined> {
  if (hash === edit.hash || hash === edit.accepted) return undefined;
  const from = edit.ancestors.indexOf(hash);
  if (from !== -1) return { ...edit, ancestors: edit.ancestors.slice(0, from + 1), conflict: undefined };
  const [text, oldest] = [edit.hash && (await readFile(root, edit.file, shelf)), edit.ancestors.at(-1) ?? null];
  const isKnown = oldest === null || shelf.inventory.has(oldest);
  if (text && isKnown && containsChange(text, await readObject(oldest, shelf), await readObject(edit.hash, shelf)))
    return undefined;
  return { ...edit, conflict: BOTH };
}

async function apply(
  { root }: Release,
  changes: FileChanges,
  shelf: Shelf,
): Promise<Pick<Overlaid, 'edited'> & { errors: Problem[] }> {
  if (changes.size === 0) return { errors: [] };
  try {
    const relinked = await relink(root, changes, shelf);
    await relinked.keep();
    return { edited: relinked, errors: relinked.errors };
  } catch (error) {
    if (!(error instanceof EdgefoldError)) throw error;
    return { errors: error.problems.map((problem) => ({ ...problem, file: undefined })) };
  }
}
