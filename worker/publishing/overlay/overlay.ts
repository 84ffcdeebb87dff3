import { type FileHistory, isPending, liveVersionOf } from '../../../core/edit/file-history.ts';
import { type Problem, throwIfAny } from '../../../core/foundation/problems/problem.ts';
import type { Release } from '../../../core/foundation/release/release.ts';
import { MAX_FILE_BYTES, sourceOf } from '../../linking/files.ts';
import type { Stores } from '../../state/stores.ts';
import type { SourceChanges } from '../source-changes.ts';
import { applyEdits } from './apply-edits.ts';
import type { Comparison } from './judge.ts';
import { editDoesNotFit } from './notices.ts';
import { type Reconciled, reconcilePublish, reconcileRollback } from './reconcile.ts';

/**
 * Why the site switches. A `publish` stops at any conflict. A `sync` and a `deploy` have nobody to ask, so they keep the
 * live version of such a file, and stop only if they could not show it. A `rollback` and a `local` server never stop.
 */
export type Cause = 'publish' | 'sync' | 'deploy' | 'rollback' | 'local';

export interface Overlaid {
  /** The release to serve, unless it is the one that was given. */
  edited?: { release: Release; text: string };
  notices: Problem[];
  /** To be called in the transaction that switches. */
  record(): void;
}

/** Lays the edits that a release from the files lacks over it. */
export async function overlay(
  cause: Cause,
  changes: SourceChanges | undefined,
  comparison: Comparison,
): Promise<Overlaid> {
  const { incoming, stores } = comparison;
  const reconciled = await (cause === 'rollback' ? reconcileRollback : reconcilePublish)(changes, comparison);
  const { histories } = reconciled;
  if (cause === 'publish') throwIfAny(reconciled.notices.filter(({ code }) => code === 'EDIT_CONFLICT'));

  const pending = [...histories.values()].filter(isPending);
  const { edited, errors } = await applyEdits(pending, reconciled.renames, comparison);
  const notShown: FileHistory[] = [];
  for (const history of pending) {
    const served = await sourceOf(edited?.release.root ?? incoming, history.file, stores);
    const isShown = (served?.hash ?? null) === liveVersionOf(history).hash;
    const error = errors.find(({ file }) => file === history.file) ?? (isShown ? undefined : errors[0]);
    if (!error) continue;
    const flagged = { ...history, conflict: `It does not fit the live release: ${error.message}` };
    histories.set(history.file, flagged);
    if (!isShown) notShown.push(flagged);
  }
  if (cause === 'publish' || (notShown.length > 0 && (cause === 'sync' || cause === 'deploy')))
    throwIfAny(errors.map(withLiveEdits));

  const isShown = ({ file }: Problem) => !notShown.some((history) => history.file === file);
  const beyondKeeping = await filesBeyondKeeping(histories, comparison);
  return {
    edited,
    notices: [...reconciled.notices.filter(isShown), ...notShown.map(editDoesNotFit)],
    record: () => store(reconciled, beyondKeeping, stores),
  };
}

/** A file that the build now makes, or that is too large to save, has replaced its edit and could not be laid over anything. */
async function filesBeyondKeeping(
  histories: Map<string, FileHistory>,
  { incoming, stores }: Comparison,
): Promise<string[]> {
  const files: string[] = [];
  for (const [file, history] of histories) {
    const source = isPending(history) ? undefined : await sourceOf(incoming, file, stores);
    if (source?.generated || (source?.blob?.size ?? 0) > MAX_FILE_BYTES) files.push(file);
  }
  return files;
}

function store({ histories, renames }: Reconciled, beyondKeeping: string[], { edits }: Stores): void {
  for (const [from, to] of renames) {
    if (histories.has(to)) edits.histories.forget(to);
    edits.copyRevisions(from, to);
    const draft = edits.draftOf(from);
    if (draft) edits.setDraft(to, draft);
    edits.setDraft(from, undefined);
  }
  for (const history of histories.values()) edits.histories.set(history);
  for (const file of beyondKeeping) edits.histories.forget(file);
}

function withLiveEdits(error: Problem): Problem {
  return {
    ...error,
    message: `With the edits of the live site: ${error.message}`,
    remedy: `Run \`edgefold pull\`. ${error.remedy}`,
  };
}
