import { realpathSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CONFIG_FILE } from '../../core/shared/config/config.ts';
import { locateFile } from '../../core/shared/files/location.ts';
import { EdgefoldError } from '../../core/shared/problems/problem.ts';
import { gitFailed, repositoryOf } from '../git/git.ts';
import { pulledSaves, recordPathOf, recordWith, type SaveToRecord } from '../git/pull-record.ts';
import { AdminClient, type SiteTarget } from '../publish/admin-client.ts';
import { type PublishResult, publishAs } from '../publish/publish.ts';
import { editsToPull, isWorthTelling, type PullPlan, planPull, saveToRecord } from '../pull/plan-pull.ts';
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
  loadConfig(dir);
  const branch = await Branch.of(dir, options.branch);
  return withLock(branch.git, async () => {
    await branch.requireClean(isPublishedFrom(dir));
    const files = new Map<string, PulledFile>();
    const commits: Commit[] = [];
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
      if (round === MAX_ROUNDS || !(isBehind || hasMovedEdits))
        return { files: [...files.values()], commits, published };
    }
  });
}

async function pullAndPush(branch: Branch, dir: string, client: AdminClient): Promise<Omit<Synced, 'published'>> {
  for (let attempt = 1; ; attempt++) {
    const upstream = await branch.fetch();
    if (upstream) await branch.catchUp(upstream);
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

async function commitEdits(branch: Branch, dir: string, client: AdminClient): Promise<Omit<Synced, 'published'>> {
  const { git } = branch;
  const { dirs } = loadConfig(dir);
  const files: PulledFile[] = [];
  const changes: GitChange[][] = [];
  const saves: SaveToRecord[] = [];
  for (const edit of await editsToPull(await pulledSaves(dir, dirs), client)) {
    const plan = await keptByGit(await planPull(edit, dir, client), recordPathOf(edit.file, dir, dirs), branch);
    if (isWorthTelling(plan)) files.push(describePlan(plan));
    if (plan.outcome === 'conflict') continue;
    changes.push(await Promise.all(plan.steps.map((step) => storeChange(git, plan.path, step))));
    const save = saveToRecord(edit);
    if (save) saves.push(save);
  }
  const records: GitChange[] = [];
  for (const [path, own] of Map.groupBy(saves, ({ file }) => recordPathOf(file, dir, dirs)))
    records.push(await storeChange(git, path, { by: null, at: Date.now(), bytes: recordWith(path, own) }));
  return { files, commits: await makeCommits(branch, changes, records) };
}

/** An edit that this repository cannot hold stays live, like one in conflict. */
async function keptByGit(plan: PullPlan, record: string, { git }: Branch): Promise<PullPlan> {
  if (plan.outcome === 'conflict') return plan;
  const refuse = (reason: string): PullPlan => ({ ...plan, outcome: 'conflict', reason, steps: [] });
  if (repositoryOf(plan.path) !== git.dir || repositoryOf(record) !== git.dir)
    return refuse('It lies outside this repository. Use `edgefold pull`, and commit it where it belongs.');
  if ((await git.ignored([plan.path])).size > 0) return refuse('Git is told to ignore it. Change .gitignore.');
  return plan;
}

async function publishUnlessRolledBack(options: SyncOptions): Promise<PublishResult | undefined> {
  try {
    return await publishAs('sync', options);
  } catch (error) {
    if (error instanceof EdgefoldError && error.code === 'ROLLED_BACK') return undefined;
    throw error;
  }
}

function isPublishedFrom(dir: string): (path: string) => boolean {
  const { dirs, collections } = loadConfig(dir);
  const site = realpathSync(dir);
  return (path) => {
    const file = relative(site, path).replaceAll(sep, '/');
    return file === CONFIG_FILE || locateFile(file, dirs, collections) !== undefined;
  };
}
