import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Config } from '../../core/shared/config/config.ts';
import { decodeText } from '../../core/shared/formats/decode.ts';
import type { PulledSaves } from '../../core/shared/release/protocol.ts';
import { readIfPresent } from '../disk/disk.ts';
import { Git, repositoryOf } from './git.ts';

/**
 * A pull record lists the live site's saves that some files have taken in. Each of the site's folders has its own, so
 * that it is copied, committed and checked out with the files that it speaks for, even if those are a submodule.
 */
export const PULL_RECORD = '.edgefold-pulled';

export const RECORD_HEADER = `# Edits from the live site that these files have taken in. Edgefold writes this file.
# Commit it with them. In a merge, keep the lines of both sides.
`;

/** A save that a checkout has taken in, with the ids of the earlier saves whose lines it replaces. */
export interface SaveToRecord {
  id: string;
  file: string;
  replaces: string[];
}

type Dirs = Config['dirs'];

/** The real path of the record that speaks for a file of the site. */
export function recordPathOf(file: string, dir: string, dirs: Dirs): string {
  const holding = Object.values(dirs).filter((folder) => file.startsWith(`${folder}/`));
  const [innermost = ''] = holding.sort((a, b) => b.length - a.length);
  return join(realFolder(join(dir, innermost)), PULL_RECORD);
}

/** The record for files that git ignores. Like them, it stays on this machine. */
export function localRecordPath(dir: string): string {
  return join(realFolder(dir), '.edgefold', 'pulled');
}

/** The text of the record at `path` once it has these saves. */
export function recordWith(path: string, saves: SaveToRecord[]): string {
  const replaced = new Set(
    saves.flatMap(({ id, file, replaces }) => [id, ...replaces].map((each) => `${each} ${file}`)),
  );
  const kept = linesOf(readText(path)).filter(({ id, file }) => !replaced.has(`${id} ${file}`));
  const lines = [...kept, ...saves].sort((a, b) => (a.file + a.id < b.file + b.id ? -1 : 1));
  return RECORD_HEADER + [...new Set(lines.map(({ id, file }) => `${id} ${file}\n`))].join('');
}

/** The saves that the site's records list. */
export function recordedSaves(dir: string, dirs: Dirs): PulledSaves {
  const idsByFile = [...recordPaths(dir, dirs), localRecordPath(dir)].flatMap((path) => {
    const linesByFile = Map.groupBy(linesOf(readText(path)), ({ file }) => file);
    return [...linesByFile.values()].map((lines) => [...new Set(lines.map(({ id }) => id))]);
  });
  return { ids: idsByFile.flat(), merged: idsByFile.filter((ids) => ids.length > 1).flat() };
}

/**
 * The saves that a checkout has had. Git's history counts too, where there is one, since reverting the commit
 * of a pull reverts its record with it.
 */
export async function pulledSaves(dir: string, dirs: Dirs): Promise<PulledSaves> {
  const recorded = recordedSaves(dir, dirs);
  const committed = await Promise.all(recordPaths(dir, dirs).map(savesInHistory));
  return { ...recorded, ids: [...new Set([...recorded.ids, ...committed.flat()])] };
}

/** The newest save of each file that the record has ever listed. */
async function savesInHistory(path: string): Promise<string[]> {
  const top = repositoryOf(path);
  if (!top) return [];
  const git = new Git(top);
  const options = ['--format=', '--patch', '--unified=0', '--no-color', '--no-ext-diff', '--no-textconv', '--text'];
  const patches = await git.ask(['--literal-pathspecs', 'log', ...options, '--', git.nameOf(path)]);
  const newest = new Map<string, string>();
  for (const { id, file } of linesOf(patches?.replace(/^\+/gm, '') ?? ''))
    if (id > (newest.get(file) ?? '')) newest.set(file, id);
  return [...newest.values()];
}

function recordPaths(dir: string, dirs: Dirs): string[] {
  return [...new Set(['', ...Object.values(dirs)].map((folder) => join(realFolder(join(dir, folder)), PULL_RECORD)))];
}

/** Anything else is passed over, the marks of a merge conflict among it. */
function linesOf(text: string): { id: string; file: string }[] {
  return [...text.matchAll(/^([\da-z]{17}) (.+)$/gm)].map(([, id = '', file = '']) => ({ id, file }));
}

function readText(path: string): string {
  const bytes = readIfPresent(path);
  return bytes ? decodeText(bytes).text : '';
}

function realFolder(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realFolder(dirname(path)), basename(path));
}
