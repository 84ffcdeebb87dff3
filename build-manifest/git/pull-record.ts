import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Config } from '../../core/foundation/config/config.ts';
import { sourcePathsOf } from '../../core/foundation/files/mounts.ts';
import { decodeText } from '../../core/foundation/formats/decode.ts';
import type { PulledSaves } from '../../core/foundation/release/protocol.ts';
import { readIfPresent } from '../disk/disk.ts';
import { OUTPUT_FOLDER } from '../disk/output-folder.ts';

/**
 * A pull record lists the live site's saves that some files have taken in. Each of the site's folders has its own, so
 * that it is copied, committed and checked out with the files that it speaks for, even if those are a submodule.
 */
export const PULL_RECORD = '.edgefold-pulled';

export const RECORD_HEADER = `# Edits from the live site that these files have taken in. Edgefold writes this file.
# Commit it together with them. In a merge, keep the lines of both sides.
`;

export interface RecordLine {
  /** The id of the save. */
  id: string;
  file: string;
  /** Written as a `+` after the id: `pull` changed the file, and left it to somebody to commit that with this line. */
  needsCommit?: boolean;
}

/** A save that a checkout has taken in, with the ids of the earlier saves whose lines it replaces. */
export interface SaveToRecord extends RecordLine {
  replaces: string[];
}

type Dirs = Config['dirs'];

/** The real path of the record that speaks for a file of the site. */
export function recordPathOf(file: string, dir: string, dirs: Dirs): string {
  const holding = sourcePathsOf(dirs).filter((folder) => file.startsWith(`${folder}/`));
  const [innermost = ''] = holding.sort((a, b) => b.length - a.length);
  return join(realPathOf(join(dir, innermost)), PULL_RECORD);
}

/** The record for files that git ignores. Like them, it stays on this machine. */
export function localRecordPath(dir: string): string {
  return join(realPathOf(dir), OUTPUT_FOLDER, 'pulled');
}

/** The saves that `pull` has written in this very checkout. It counts only for lines that a shared record has too. */
export function pulledHerePath(dir: string): string {
  return join(realPathOf(dir), OUTPUT_FOLDER, 'pulled-here');
}

/** The text of the record at `path` once it has these saves. */
export function recordWith(path: string, saves: SaveToRecord[]): string {
  const replaced = new Set(
    saves.flatMap(({ id, file, replaces }) => [id, ...replaces].map((each) => `${each} ${file}`)),
  );
  const kept = readRecord(path).filter(({ id, file }) => !replaced.has(`${id} ${file}`));
  const lines = [...kept, ...saves].sort((a, b) => (a.file + a.id < b.file + b.id ? -1 : 1));
  return (
    RECORD_HEADER +
    [...new Set(lines.map(({ id, file, needsCommit }) => `${id}${needsCommit ? '+' : ''} ${file}\n`))].join('')
  );
}

/** The saves that the site's records list. */
export function recordedSaves(dir: string, dirs: Dirs): PulledSaves {
  const idsByFile = [...recordPaths(dir, dirs), localRecordPath(dir)].flatMap((path) => {
    const linesByFile = Map.groupBy(readRecord(path), ({ file }) => file);
    return [...linesByFile.values()].map((lines) => [...new Set(lines.map(({ id }) => id))]);
  });
  return { ids: idsByFile.flat(), merged: idsByFile.filter((ids) => ids.length > 1).flat() };
}

export function recordPaths(dir: string, dirs: Dirs): string[] {
  return [...new Set(['', ...sourcePathsOf(dirs)].map((folder) => join(realPathOf(join(dir, folder)), PULL_RECORD)))];
}

/** Anything else is passed over, the marks of a merge conflict among it. */
export function linesOf(text: string): RecordLine[] {
  const matches = [...text.matchAll(/^([\da-z]{17})(\+?) (.+)$/gm)];
  return matches.map(([, id = '', mark, file = '']) => ({ id, file, needsCommit: mark === '+' }));
}

export function readRecord(path: string): RecordLine[] {
  const bytes = readIfPresent(path);
  return bytes ? linesOf(decodeText(bytes).text) : [];
}

/** With links followed, as far as the path exists. */
export function realPathOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPathOf(dirname(path)), basename(path));
}
