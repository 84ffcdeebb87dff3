import {
  type FileHistory,
  isPending,
  isSave,
  lineageOf,
  liveVersionOf,
  movedTo,
  renamedTo,
  savesLost,
} from '../../../core/edit/file-history.ts';
import type { Problem } from '../../../core/foundation/problems/problem.ts';
import { sourceOf } from '../../linking/files.ts';
import { unlessLost } from '../../storage/unless-lost.ts';
import type { SourceChanges } from '../source-changes.ts';
import { type Comparison, judge } from './judge.ts';
import {
  BOTH_CHANGED,
  draftOrphaned,
  editInConflict,
  editKept,
  editRemoved,
  REMOVED_BUT_EDITED,
  workMoved,
} from './notices.ts';
import { findRename } from './renames.ts';

/** What becomes of the writers' work when the site switches to another release. Nothing of it is stored yet. */
export interface Reconciled {
  /** By file. One whose live version is not the published one is to be laid over the release. */
  histories: Map<string, FileHistory>;
  /** New names by old name. */
  renames: Map<string, string>;
  notices: Problem[];
}

/** A publish removes or reverts a live edit only if its checkout had that edit and has changed it since. */
export async function reconcilePublish(
  changes: SourceChanges | undefined,
  comparison: Comparison,
): Promise<Reconciled> {
  const before = affectedHistories(changes, comparison);
  const histories = new Map<string, FileHistory>();
  for (const [file, history] of before) histories.set(file, await afterPublish(history, comparison));

  const notices: Problem[] = [];
  const renames = await findRenames(before, histories, changes, comparison);
  const oldNames = new Map<string, string>();
  for (const [from, to] of renames) {
    const history = before.get(from);
    if (!history || !lineageOf(history).some(isSave)) continue;
    oldNames.set(to, from);
    histories.set(from, movedTo(history, null, history.live));
    histories.set(to, await afterPublish(renamedTo(history, to), comparison));
    if (isPending(histories.get(to))) notices.push(workMoved(from, to, 'edit'));
  }

  for (const [file, history] of histories) {
    const old = before.get(file);
    const lost = old && !renames.has(file) && !oldNames.has(file) ? savesLost(old, history) : [];
    if (history.conflict) notices.push(editInConflict(history, oldNames.get(file)));
    else if (isPending(history)) notices.push(editKept(history));
    else if (lost.length > 0) notices.push(editRemoved(file, lost, 'publish'));
  }
  return { histories, renames, notices: [...notices, ...(await draftNotices(histories, renames, comparison))] };
}

/** An older release says nothing of what the files hold now, so the edits that they lack stay. All others go back with it. */
export async function reconcileRollback(
  changes: SourceChanges | undefined,
  comparison: Comparison,
): Promise<Reconciled> {
  const { incoming, stores } = comparison;
  const before = affectedHistories(changes, comparison);
  const histories = new Map(before);
  const notices: Problem[] = [];
  for (const [file, old] of before) {
    if (isPending(old)) continue;
    const history = movedTo(old, (await sourceOf(incoming, file, stores))?.hash ?? null, null);
    histories.set(file, history);
    const lost = savesLost(old, history);
    if (lost.length > 0) notices.push(editRemoved(file, lost, 'rollback'));
  }
  const renames = new Map<string, string>();
  return { histories, renames, notices: [...notices, ...(await draftNotices(histories, renames, comparison))] };
}

/** A history whose file is the same in both releases, and has no edit over it, stays as it is. */
function affectedHistories(changes: SourceChanges | undefined, { stores }: Comparison): Map<string, FileHistory> {
  const { histories } = stores.edits;
  const files = new Set([...histories.pendingFiles(), ...(changes?.keys() ?? histories.files())]);
  const found = [...files].sort().flatMap((file) => histories.get(file) ?? []);
  return new Map(found.map((history) => [history.file, history]));
}

async function afterPublish(history: FileHistory, comparison: Comparison): Promise<FileHistory> {
  const source = await sourceOf(comparison.incoming, history.file, comparison.stores);
  const verdict = await judge(history, comparison);
  if (verdict.kind === 'current') return movedTo(history, source?.hash ?? null, parentOf(history, comparison));
  const cause = source ? BOTH_CHANGED : REMOVED_BUT_EDITED;
  return { ...history, published: verdict.has.id, conflict: verdict.kind === 'conflict' ? cause : undefined };
}

/** After a rollback has taken every save off, files that have pulled one bring it back. */
function parentOf(history: FileHistory, { pulled }: Comparison): string {
  if (lineageOf(history).some(isSave)) return history.live;
  return history.versions.findLast(({ id }) => pulled.ids.has(id))?.id ?? history.live;
}

/** Looks only for the files that have a history or a draft, and that somebody has removed from the checkout. */
async function findRenames(
  before: Map<string, FileHistory>,
  after: Map<string, FileHistory>,
  changes: SourceChanges | undefined,
  comparison: Comparison,
): Promise<Map<string, string>> {
  const { live, stores } = comparison;
  const removed: string[] = [];
  for (const file of new Set([...before.keys(), ...stores.edits.filesWithDrafts()])) {
    const isOnlyBehind = isPending(after.get(file)) && !after.get(file)?.conflict;
    if (!isOnlyBehind && (await isRemoved(file, comparison))) removed.push(file);
  }
  const added = new Map<string, string>();
  for (const [file, change] of removed.length > 0 ? (changes ?? []) : []) {
    if (change.before || !change.after || change.after.generated || isPending(after.get(file))) continue;
    if (!(await unlessLost(sourceOf(live, file, stores)))) added.set(file, change.after.hash);
  }
  const renames = new Map<string, string>();
  for (const file of removed) {
    const history = before.get(file);
    const hashes = history ? lineageOf(history).map(({ hash }) => hash) : [];
    const renamed = await findRename(file, hashes, added, comparison);
    if (renamed === undefined) continue;
    renames.set(file, renamed);
    added.delete(renamed);
  }
  return renames;
}

async function draftNotices(
  histories: Map<string, FileHistory>,
  renames: Map<string, string>,
  comparison: Comparison,
): Promise<Problem[]> {
  const { edits } = comparison.stores;
  const notices: Problem[] = [];
  for (const file of edits.filesWithDrafts()) {
    const history = histories.get(file);
    const staysLive = history && liveVersionOf(history).hash !== null;
    const renamed = renames.get(file);
    const draft = edits.draftOf(file);
    if (renamed) notices.push(workMoved(file, renamed, 'draft'));
    else if (draft && !staysLive && (await isRemoved(file, comparison))) notices.push(draftOrphaned(file, draft));
  }
  return notices;
}

async function isRemoved(file: string, { incoming, live, stores }: Comparison): Promise<boolean> {
  return !(await sourceOf(incoming, file, stores)) && (await unlessLost(sourceOf(live, file, stores))) !== undefined;
}
