import { realpathSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CONFIG_FILE, type Config } from '../../core/foundation/config/config.ts';
import { isSiteFolder, locateFile } from '../../core/foundation/files/location.ts';
import { EdgefoldError, type Problem } from '../../core/foundation/problems/problem.ts';
import { isUnpulledEdit } from '../../core/foundation/release/protocol.ts';
import { type Git, gitFailed, repositoryOf } from '../git/git.ts';
import { recordPathOf, recordWith, type SaveToRecord } from '../git/pull-record.ts';
import { pulledSaves } from '../git/pulled-saves.ts';
import { AdminClient, type SiteTarget } from '../publish/admin-client.ts';
import { type PublishResult, publishAs } from '../publish/publish.ts';
import {
  editsToPull,
  isWorthTelling,
  type PullPlan,
  planPull,
  requireSiteFolder,
  saveToRecord,
} from '../pull/plan-pull.ts';
import { describePlan, type PulledFile } from '../pull/pull.ts';
import { loadConfig } from '../read/load-config.ts';
import type { Reporting } from '../read/progress.ts';
import { Branch } from './branch.ts';
import { type Commit, type GitChange, makeCommits, storeChange } from './commits.ts';
import { withLock } from './lock.ts';

const PUSH_ATTEMPTS = 6;
const FIRST_DELAY_MS = 200;
/** Others may push faster than a site builds. Each of them then publishes, so this one need not be the last. */
const MAX_ROUNDS = 3;

export interface SyncOptions extends SiteTarget, Reporting {
  /** The branch on the remote. By default, the one that is checked out. */
  branch?: string;
}

export interface Synced {
  branch: string;
  files: PulledFile[];
  /** Those that were made and pushed, oldest first. */
  commits: Commit[];
  /** Nothing if the site is rolled back, which only a publish ends. */
  published?: PublishResult;
}

/**
 * Brings the branch up to date, commits the live site's edits under their writers' names, pushes and publishes. The
 * checkout moves to the new commits only once they are pushed, so a sync that is cut short leaves nothing to clean up.
 */
export async function sync(options: SyncOptions): Promise<Synced> {
  const { dir = '.' } = options;
  const client = new AdminClient(options);
  const config = loadConfig(dir);
  await requireSiteFolder(dir, client);
  const branch = await Branch.of(dir, options.branch);
  if (!options.branch && branch.name !== config.sync?.branch) await branch.requireDefault();
  return withLock(branch.git, async () => {
    await branch.requireClean((path) => isPartOfSite(path, dir, config));
    const files = new Map<string, PulledFile>();
    const commits: Commit[] = [];
    const notices: Problem[] = [];
    for (let round = 1; ; round++) {
      const pushed = await pullAndPush(branch, dir, client);
      for (const [file, { outcome }] of files) if (outcome === 'conflict') files.delete(file);
      for (const each of pushed.files)
        if (each.outcome !== 'present' || !files.has(each.file)) files.set(each.file, each);
      commits.push(...pushed.commits);
      const published = await publishUnlessRolledBack(options);
      const upstream = await branch.fetch();
      // A newer commit may have been published meanwhile, which this publish has then undone.
      const isBehind = upstream !== undefined && !(await branch.contains(upstream));
      const hasMovedEdits = published?.notices.some(({ code }) => code === 'EDIT_MOVED');
      const isLast = round === MAX_ROUNDS || !(isBehind || hasMovedEdits);
      // The next round says again which edits are kept or in conflict, if they still are.
      notices.push(...(published?.notices ?? []).filter((notice) => isLast || !isUnpulledEdit(notice)));
      if (isLast)
        return {
          branch: branch.name,
          files: [...files.values()],
          commits,
          published: published && { ...published, notices },
        };
    }
  });
}

async function pullAndPush(
  branch: Branch,
  dir: string,
  client: AdminClient,
): Promise<Pick<Synced, 'files' | 'commits'>> {
  for (let attempt = 1; ; attempt++) {
    const upstream = await branch.fetch();
    if (upstream) await branch.catchUp(upstream);
    await branch.updateSubmodules((path) => isFolderOfSite(path, dir));
    const pulled = await commitEdits(branch, dir, client);
    const tip = pulled.commits.at(-1)?.id ?? (await branch.head());
    if (tip === upstream) return pulled;
    const result = await branch.push(tip);
    if (result.ok) {
      await branch.moveTo(tip);
      return pulled;
    }
    if (attempt === PUSH_ATTEMPTS) throw gitFailed(['push'], result);
    await sleep(FIRST_DELAY_MS * 2 ** (attempt - 1) * (0.5 + Math.random()));
  }
}

async function commitEdits(
  branch: Branch,
  dir: string,
  client: AdminClient,
): Promise<Pick<Synced, 'files' | 'commits'>> {
  const { git } = branch;
  const { dirs } = loadConfig(dir);
  const files: PulledFile[] = [];
  const changes: GitChange[][] = [];
  const saves: SaveToRecord[] = [];
  for (const edit of await editsToPull(await pulledSaves(dir, dirs), client)) {
    const planned = await planPull(edit, dir, client);
    const obstacle =
      planned.path && (await obstacleToCommitting(planned.path, recordPathOf(edit.file, dir, dirs), git));
    // Such an edit stays live, like one in conflict.
    const isStuck = obstacle && planned.outcome !== 'present';
    const plan: PullPlan = isStuck ? { ...planned, outcome: 'conflict', reason: obstacle } : planned;
    if (isWorthTelling(plan)) files.push(describePlan(plan));
    if (plan.outcome === 'conflict' || obstacle) continue;
    changes.push(await Promise.all(plan.steps.map((step) => storeChange(git, plan.path, step))));
    const save = saveToRecord(edit);
    if (save) saves.push(save);
  }
  const records: GitChange[] = [];
  for (const [path, own] of Map.groupBy(saves, ({ file }) => recordPathOf(file, dir, dirs)))
    records.push(await storeChange(git, path, { by: null, at: Date.now(), bytes: recordWith(path, own) }));
  return { files, commits: await makeCommits(branch, changes, records) };
}

async function obstacleToCommitting(path: string, record: string, git: Git): Promise<string | undefined> {
  if (repositoryOf(path) !== git.dir || repositoryOf(record) !== git.dir)
    return 'It lies in a submodule, or outside this repository. Use `edgefold pull`, and commit it where it belongs.';
  return (await git.ignored([path])).size > 0 ? 'Git is told to ignore it. Change .gitignore.' : undefined;
}

async function publishUnlessRolledBack(options: SyncOptions): Promise<PublishResult | undefined> {
  try {
    return await publishAs('sync', options);
  } catch (error) {
    if (error instanceof EdgefoldError && error.code === 'ROLLED_BACK') return undefined;
    throw error;
  }
}

function isPartOfSite(path: string, dir: string, { dirs, collections }: Config): boolean {
  const file = nameInSite(path, dir);
  return file === CONFIG_FILE || locateFile(file, dirs, collections) !== undefined;
}

function isFolderOfSite(path: string, dir: string): boolean {
  const { dirs, collections } = loadConfig(dir);
  return isSiteFolder(nameInSite(path, dir), dirs, collections);
}

function nameInSite(path: string, dir: string): string {
  return relative(realpathSync(dir), path).replaceAll(sep, '/');
}
