import { join } from 'node:path';
import type { Config } from '../../core/foundation/config/config.ts';
import type { PulledSaves } from '../../core/foundation/release/protocol.ts';
import { Git, repositoryOf } from './git.ts';
import {
  linesOf,
  pulledHerePath,
  type RecordLine,
  readRecord,
  realPathOf,
  recordedSaves,
  recordPaths,
} from './pull-record.ts';

/** A line of a pull record, and a commit that added it. */
interface CommittedLine extends RecordLine {
  commit: string;
  /** Nothing is known of what came before the commit, as at the start of a shallow clone. */
  isFirstCommit: boolean;
}

/**
 * The saves that a checkout has had. Where git has a history, that corrects the records in both directions. Reverting the
 * commit of a pull also reverts its lines, so a line counts if it was ever there. And a line does not count if it was
 * committed without its file, unless the pull was made here.
 */
export async function pulledSaves(dir: string, dirs: Config['dirs']): Promise<PulledSaves> {
  const recorded = recordedSaves(dir, dirs);
  const ids = new Set(recorded.ids);
  const pulledHere = new Set(readRecord(pulledHerePath(dir)).map(({ id }) => id));
  for (const record of recordPaths(dir, dirs)) {
    const top = repositoryOf(record);
    if (!top) continue;
    const git = new Git(top);
    const lines = await committedLines(git, record);
    const newest = newestOfEachFile(lines);
    for (const id of newest) ids.add(id);
    const toCheck = lines.filter(({ id }) => ids.has(id) && !pulledHere.has(id));
    for (const id of await committedWithoutFile(toCheck, git, record, dir)) ids.delete(id);
  }
  return { ids: [...ids], merged: recorded.merged.filter((id) => ids.has(id)) };
}

async function committedLines(git: Git, record: string): Promise<CommittedLine[]> {
  const options = ['--patch', '--unified=0', '--no-color', '--no-ext-diff', '--no-textconv', '--text'];
  const commits = await logOf(git, ['--format=%x01%H %P', ...options], record);
  return commits.flatMap((text) => {
    const [commit = '', parent] = text.slice(0, text.indexOf('\n')).split(' ');
    return linesOf(text.replace(/^\+/gm, '')).map((line) => ({ ...line, commit, isFirstCommit: !parent }));
  });
}

function newestOfEachFile(lines: RecordLine[]): string[] {
  const newest = new Map<string, string>();
  for (const { id, file } of lines) if (id > (newest.get(file) ?? '')) newest.set(file, id);
  return [...newest.values()];
}

/** The ids whose file has changed neither in the commit of their line nor since. */
async function committedWithoutFile(lines: CommittedLine[], git: Git, record: string, dir: string): Promise<string[]> {
  const isDoubtful = ({ needsCommit, isFirstCommit }: CommittedLine) => needsCommit && !isFirstCommit;
  if (!lines.some(isDoubtful)) return [];
  const commits = await logOf(git, ['--format=%x01%H', '--name-only', '-z', '--no-renames', '--full-diff'], record);
  const namesByCommit = new Map(
    commits.map((text) => {
      const [commit = '', ...names] = text.normalize('NFC').split(/\0\n?/);
      return [commit, new Set(names)];
    }),
  );
  const hasChanged = async ({ commit, file }: CommittedLine) => {
    const name = git.nameOf(realPathOf(join(dir, file)));
    if (namesByCommit.get(commit)?.has(name.normalize('NFC'))) return true;
    const ask = (...args: string[]) => git.ask(['--literal-pathspecs', '--no-optional-locks', ...args, '--', name]);
    return Boolean((await ask('log', '-1', '--format=%H', `${commit}..HEAD`)) || (await ask('status', '--porcelain')));
  };
  const unbacked = new Set(lines.map(({ id }) => id));
  for (const line of lines) if (!isDoubtful(line) || (await hasChanged(line))) unbacked.delete(line.id);
  return [...unbacked];
}

/** What git prints for each commit that changed a file. The format must start with `%x01`. */
async function logOf(git: Git, options: string[], path: string): Promise<string[]> {
  const log = await git.ask(['--literal-pathspecs', 'log', '--no-show-signature', ...options, '--', git.nameOf(path)]);
  return log?.split('\x01').slice(1) ?? [];
}
