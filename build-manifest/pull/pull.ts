import { rmSync } from 'node:fs';
import type { Version } from '../../core/edit/file-history.ts';
import { EdgefoldError } from '../../core/foundation/problems/problem.ts';
import { readIfPresent, writeAtomically } from '../disk/disk.ts';
import { pulledSaves } from '../git/pulled-saves.ts';
import { AdminClient, type SiteTarget } from '../publish/admin-client.ts';
import { loadConfig } from '../read/load-config.ts';
import {
  beyondThisMachine,
  editsToPull,
  isWorthTelling,
  type Outcome,
  type PullPlan,
  planPull,
  readVersion,
  requireSiteFolder,
  saveToRecord,
} from './plan-pull.ts';
import { recordPull } from './record-pull.ts';

/** Ends the name of the live site's version of a file that could not be merged. Builds pass over such names. */
const LIVE_COPY = '.live.orig';

export interface PulledFile {
  file: string;
  by: string;
  outcome: Outcome;
  /** Why it is a conflict. */
  reason?: string;
}

export interface Pulled {
  files: PulledFile[];
}

/**
 * Writes the edits that were made on the live site into the files, and records that it has. Where both have changed it
 * merges by lines, and where that fails it leaves the file as it is. `resolved` are files that somebody has merged by
 * hand.
 */
export async function pull({ resolved = [], ...target }: SiteTarget & { resolved?: string[] }): Promise<Pulled> {
  const { dir = '.' } = target;
  const client = new AdminClient(target);
  await requireSiteFolder(dir, client);
  const edits = await editsToPull(await pulledSaves(dir, loadConfig(dir).dirs), client);
  const unknown = resolved.find((file) => !edits.some((edit) => edit.file === file));
  if (unknown)
    throw new EdgefoldError({
      code: 'USAGE',
      message: `The live site has no edit of ${unknown}`,
      remedy: 'Give its path from the site’s folder.',
    });
  const plans: PullPlan[] = [];
  for (const edit of edits) {
    const plan = await planPull(edit, dir, client);
    // Only the steps' outcome is kept, since a pull may bring more media than fits in memory.
    const done = await (resolved.includes(edit.file) ? resolve(plan, client) : write(plan, client));
    plans.push({ ...done, local: undefined, steps: [] });
  }
  const taken = plans.filter(({ outcome }) => outcome !== 'conflict');
  await recordPull(
    taken.flatMap(({ edit, path, outcome }) => {
      const save = saveToRecord(edit);
      return save ? { ...save, path, needsCommit: outcome !== 'present' && outcome !== 'resolved' } : [];
    }),
    dir,
  );
  for (const { path } of taken) if (path) rmSync(path + LIVE_COPY, { force: true });
  return { files: plans.filter(isWorthTelling).map(describePlan) };
}

export function describePlan({ edit, outcome, reason }: PullPlan): PulledFile {
  const writers = new Set(edit.versions.slice(1).flatMap(({ by }) => by ?? []));
  return { file: edit.file, by: [...writers].join(', ') || edit.by, outcome, ...(reason && { reason }) };
}

async function write(plan: PullPlan, client: AdminClient): Promise<PullPlan> {
  const { path, local, steps } = plan;
  if (plan.outcome === 'conflict') return leaveLiveCopy(plan, client);
  const last = steps.at(-1);
  if (!last) return plan;
  // Read again, since somebody may have saved it during the downloads.
  const now = readIfPresent(path);
  if (now && local ? !now.equals(local) : now !== local)
    return leaveLiveCopy({ ...plan, outcome: 'conflict', reason: 'It changed on disk during the pull.' }, client);
  try {
    if (last.bytes) writeAtomically(path, last.bytes);
    else rmSync(path);
    return plan;
  } catch (error) {
    return { ...plan, ...beyondThisMachine(error) };
  }
}

/** Somebody can have merged only what they were shown, so a save that came after the live copy is still a conflict. */
async function resolve(plan: PullPlan, client: AdminClient): Promise<PullPlan> {
  const shown = plan.path ? readIfPresent(plan.path + LIVE_COPY) : undefined;
  const live = shown && (await readLive(plan, client));
  if (!shown || (live && shown.equals(live))) return { ...plan, outcome: 'resolved', reason: undefined };
  const reason = 'It has been saved again since the conflict was shown.';
  return leaveLiveCopy({ ...plan, outcome: 'conflict', reason }, client);
}

async function leaveLiveCopy(plan: PullPlan, client: AdminClient): Promise<PullPlan> {
  if (!plan.path) return plan;
  const live = await readLive(plan, client);
  if (live) writeAtomically(plan.path + LIVE_COPY, live);
  else rmSync(plan.path + LIVE_COPY, { force: true });
  return plan;
}

async function readLive({ edit }: PullPlan, client: AdminClient): Promise<Uint8Array | undefined> {
  const live = edit.versions.at(-1) as Version;
  return live.hash === null ? undefined : readVersion(edit.file, live, client);
}
