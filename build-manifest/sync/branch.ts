import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { EdgefoldError } from '../../core/foundation/problems/problem.ts';
import { Git, type GitResult, gitFailed, repositoryOf } from '../git/git.ts';
import { PULL_RECORD } from '../git/pull-record.ts';

const MAX_SHOWN_CHANGES = 10;
const INDEX_ATTEMPTS = 10;
const INDEX_RETRY_MS = 200;

/** Who commits where git has no user, as on a CI runner, and who is the author of what no writer made. */
export const EDGEFOLD_USER = { name: 'Edgefold', email: 'edgefold@edgefold.invalid' };

/** The checked-out branch and its counterpart on the remote. No step leaves the checkout between two commits. */
export class Branch {
  readonly git: Git;
  /** Its name on the remote. */
  readonly name: string;
  /** Sets the committer, unless git knows one. */
  readonly committer: Record<string, string>;
  readonly #remote: string;

  private constructor(git: Git, remote: string, name: string, committer: Record<string, string>) {
    this.git = git;
    this.#remote = remote;
    this.name = name;
    this.committer = committer;
  }

  /** `wanted` names the branch on the remote, for a checkout that is on none. */
  static async of(dir: string, wanted: string | undefined): Promise<Branch> {
    const top = repositoryOf(realpathSync(dir));
    if (!top)
      throw notReady(`${dir} is not in a git repository`, 'Make one, or use `edgefold pull`, which needs none.');
    const git = new Git(top);
    await git.run(['rev-parse', '--git-dir']);
    if (!(await git.ask(['rev-parse', '--quiet', '--verify', 'HEAD'])))
      throw notReady('The repository has no commit yet', 'Commit the site first.');
    const current = await git.ask(['symbolic-ref', '--quiet', '--short', 'HEAD']);
    const setting = async (key: string) => current && git.ask(['config', `branch.${current}.${key}`]);
    const name = wanted ?? current;
    if (!name) throw notReady('The checkout is on no branch', 'Check one out, or name it with --branch.');
    const upstream = (await setting('merge'))?.replace(/^refs\/heads\//, '');
    if (!wanted && upstream && upstream !== name) {
      const remedy = `Check out ${upstream}, or say where to push with --branch.`;
      throw notReady(`The branch ${name} follows ${upstream}, which has another name`, remedy);
    }
    const remote = (await setting('remote')) || 'origin';
    if (!(await git.ask(['remote', 'get-url', remote])))
      throw notReady(`The repository has no remote named ${remote}`, 'Add one with `git remote add origin URL`.');
    const hasUser = await git.ask(['config', 'user.email']);
    const fallback = { GIT_COMMITTER_NAME: EDGEFOLD_USER.name, GIT_COMMITTER_EMAIL: EDGEFOLD_USER.email };
    return new Branch(git, remote, name, hasUser || process.env.GIT_COMMITTER_EMAIL ? {} : fallback);
  }

  head(): Promise<string> {
    return this.git.run(['rev-parse', 'HEAD']);
  }

  /** A sync publishes the folder, so it must hold what git does. `isPublished` tells which untracked files matter. */
  async requireClean(isPublished: (path: string) => boolean): Promise<void> {
    const args = ['--no-optional-locks', 'status', '--porcelain', '-z', '--no-renames', '--untracked-files=all'];
    const changesOf = async () =>
      (await this.git.run(args))
        .split('\0')
        .filter((line) => line && (!line.startsWith('??') || isPublished(join(this.git.dir, line.slice(3)))));
    if ((await changesOf()).length === 0) return;
    // The git of a sync that was killed a moment ago may still be moving the checkout.
    await sleep(INDEX_RETRY_MS * 3);
    const changes = await changesOf();
    if (changes.length === 0) return;
    const shown = changes.slice(0, MAX_SHOWN_CHANGES).join('\n');
    throw notReady(
      'The checkout has changes that are not committed',
      `${shown}\nCommit or stash them, and sync again.`,
    );
  }

  /** A sync publishes its branch, which nobody means to do with unfinished work. */
  async requireDefault(): Promise<void> {
    const heads = await this.git.run(['ls-remote', '--symref', this.#remote, 'HEAD']);
    const main = /^ref: refs\/heads\/(\S+)/.exec(heads)?.[1];
    if (main === undefined || main === this.name) return;
    const remedy = `Check out ${main}. To push and publish ${this.name}, add --branch ${this.name}.`;
    throw notReady(`The checkout is on ${this.name}, and the default branch is ${main}`, remedy);
  }

  /** A submodule that is not checked out is an empty folder, which would be published as if its pages were gone. */
  async updateSubmodules(isWanted: (path: string) => boolean): Promise<void> {
    const index = await this.git.run(['ls-files', '--stage', '-z']);
    const submodules = index.split('\0').flatMap((entry) => /^160000 [^\t]+\t(.+)$/s.exec(entry)?.[1] ?? []);
    const wanted = submodules.filter((name) => isWanted(join(this.git.dir, name)));
    if (wanted.length > 0)
      await this.git.run(['submodule', '--quiet', 'update', '--init', '--recursive', '--', ...wanted]);
  }

  /** The remote's commit. Nothing if it has no such branch yet. */
  async fetch(): Promise<string | undefined> {
    const args = ['fetch', '--quiet', '--no-tags', this.#remote, `+refs/heads/${this.name}:${this.#tracking}`];
    const result = await this.git.attempt(args);
    if (result.ok) return this.git.run(['rev-parse', this.#tracking]);
    if ((await this.git.ask(['ls-remote', this.#remote, `refs/heads/${this.name}`])) === '') return undefined;
    throw gitFailed(args, result);
  }

  async contains(commit: string): Promise<boolean> {
    return (await this.git.attempt(['merge-base', '--is-ancestor', commit, 'HEAD'])).ok;
  }

  /** Takes in the remote's commits, with any that were made here on top. What a forced push has dropped stays dropped. */
  async catchUp(upstream: string): Promise<void> {
    const head = await this.head();
    if (head === upstream) return;
    const fork =
      (await this.git.ask(['merge-base', '--fork-point', this.#tracking, 'HEAD'])) ??
      (await this.git.ask(['merge-base', upstream, 'HEAD']));
    if (!fork) throw notReady(`This branch shares no commit with ${this.#tracking}`, 'Clone the repository again.');
    if (fork !== upstream) await this.moveTo(fork === head ? upstream : await this.#rebased(upstream, fork));
  }

  /** Keeps any change that somebody has made to the files meanwhile, and fails if it is in the way. */
  async moveTo(commit: string): Promise<void> {
    const args = ['reset', '--quiet', '--keep', commit];
    for (let attempt = 1; ; attempt++) {
      const result = await this.git.attempt(args, { uninterrupted: true, env: this.committer });
      if (result.ok) return;
      if (attempt === INDEX_ATTEMPTS || !result.stderr.includes('.lock')) throw gitFailed(args, result);
      await sleep(INDEX_RETRY_MS);
    }
  }

  push(commit: string): Promise<GitResult> {
    return this.git.attempt(['push', '--quiet', this.#remote, `${commit}:refs/heads/${this.name}`]);
  }

  get #tracking(): string {
    return `refs/remotes/${this.#remote}/${this.name}`;
  }

  /** In a work tree of its own, so that neither a conflict nor a kill leaves the checkout in the middle of a rebase. */
  async #rebased(upstream: string, fork: string): Promise<string> {
    const scratch = mkdtempSync(join(tmpdir(), 'edgefold-'));
    const tree = new Git(join(scratch, 'tree'));
    const attributes = join(scratch, 'attributes');
    writeFileSync(attributes, `${PULL_RECORD} merge=union\n`);
    const settings = ['-c', `core.attributesFile=${attributes}`, '-c', `core.hooksPath=${scratch}`];
    try {
      await this.git.run([...settings, 'worktree', 'add', '--quiet', '--detach', tree.dir, 'HEAD']);
      const { ok } = await tree.attempt([...settings, 'rebase', '--quiet', '--onto', upstream, fork], {
        env: this.committer,
      });
      if (ok) return await tree.run(['rev-parse', 'HEAD']);
      const remedy = 'Run `git pull`, resolve the conflict, and sync again.';
      throw notReady(`Commits that are not pushed conflict with ${this.#remote}/${this.name}`, remedy);
    } finally {
      await this.git.attempt(['worktree', 'remove', '--force', tree.dir]);
      rmSync(scratch, { recursive: true, force: true });
    }
  }
}

function notReady(message: string, remedy: string): EdgefoldError {
  return new EdgefoldError({ code: 'GIT_NOT_READY', message, remedy });
}
