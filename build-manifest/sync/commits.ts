import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { slugify } from '../../core/foundation/urls/slug.ts';
import type { Git } from '../git/git.ts';
import { type Branch, EDGEFOLD_USER } from './branch.ts';

const MAX_LISTED_FILES = 50;

/** One person's change to one file. */
export interface GitChange {
  /** As git names it. */
  name: string;
  /** Null for what came from other files and not from a writer. */
  by: string | null;
  at: number;
  /** A line for `git update-index --index-info`. */
  indexLine: string;
}

export interface Commit {
  id: string;
  by: string;
  files: string[];
}

/** Stores a file's new bytes in git, through its filters for line ends and LFS. Null removes the file. */
export async function storeChange(
  git: Git,
  path: string,
  { by, at, bytes }: { by: string | null; at: number; bytes: Uint8Array | string | null },
): Promise<GitChange> {
  const name = git.nameOf(path);
  const blob = await git.run(['hash-object', '-w', '--stdin', `--path=${name}`], { input: bytes ?? '' });
  const isExecutable = ((statSync(path, { throwIfNoEntry: false })?.mode ?? 0) & 0o100) !== 0;
  const mode = bytes === null ? '0' : isExecutable ? '100755' : '100644';
  return { name, by, at, indexLine: `${mode} ${blob}\t${name}\0` };
}

/**
 * Makes commits on top of HEAD, and touches neither the branch nor the files. `changes` has a list for each file, oldest
 * first. The pull records come last and alone, so that reverting a writer's commit leaves them.
 */
export async function makeCommits(branch: Branch, changes: GitChange[][], records: GitChange[]): Promise<Commit[]> {
  const { git } = branch;
  const scratch = mkdtempSync(join(tmpdir(), 'edgefold-'));
  const env = { ...branch.committer, GIT_INDEX_FILE: join(scratch, 'index') };
  const signing = (await git.ask(['config', '--bool', 'commit.gpgSign'])) === 'true' ? ['-S'] : [];
  try {
    const commits: Commit[] = [];
    let parent = await branch.head();
    await git.run(['read-tree', parent], { env });
    let lastTree = await git.run(['write-tree'], { env });
    for (const group of [...byPerson(changes), records].filter((each) => each.length > 0)) {
      await git.run(['update-index', '-z', '--index-info'], {
        env,
        input: group.map((each) => each.indexLine).join(''),
      });
      const tree = await git.run(['write-tree'], { env });
      if (tree === lastTree) continue;
      const author = authorOf(group);
      const files = group.map(({ name }) => name);
      const input = group === records ? 'Record the edits pulled from the live site\n' : messageOf(files);
      parent = await git.run(['commit-tree', ...signing, '-p', parent, tree], { env: { ...env, ...author }, input });
      lastTree = tree;
      commits.push({ id: parent, by: author.GIT_AUTHOR_NAME, files });
    }
    return commits;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** As few groups as there can be while each file's changes stay in order. */
function byPerson(changes: GitChange[][]): GitChange[][] {
  const queues = changes.map((each) => [...each]);
  const groups: GitChange[][] = [];
  for (;;) {
    const [earliest] = queues.flatMap((queue) => queue[0] ?? []).sort((a, b) => a.at - b.at);
    if (!earliest) return groups;
    groups.push(queues.flatMap((queue) => (queue[0]?.by === earliest.by ? queue.splice(0, 1) : [])));
  }
}

/** A key has a name and no address, so the address is one that can never be anybody's. */
function authorOf(group: GitChange[]): Record<`GIT_AUTHOR_${'NAME' | 'EMAIL' | 'DATE'}`, string> {
  // Git refuses a name that is all punctuation.
  const name = group[0]?.by?.match(/[\p{L}\p{N}]/u) ? group[0].by : EDGEFOLD_USER.name;
  const at = Math.max(...group.map((change) => change.at));
  return {
    GIT_AUTHOR_NAME: name,
    GIT_AUTHOR_EMAIL: `${slugify(name) || 'writer'}@edgefold.invalid`,
    GIT_AUTHOR_DATE: `@${Math.floor(at / 1000)} +0000`,
  };
}

function messageOf(files: string[]): string {
  if (files.length === 1) return `Edit ${files[0]} on the live site\n`;
  return `Edit ${files.length} files on the live site\n\n${files.slice(0, MAX_LISTED_FILES).join('\n')}\n`;
}
