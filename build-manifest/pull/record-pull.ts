import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { writeAtomically } from '../disk/disk.ts';
import { keepOutOfGit } from '../disk/output-folder.ts';
import { Git, repositoryOf } from '../git/git.ts';
import {
  localRecordPath,
  pulledHerePath,
  RECORD_HEADER,
  recordPathOf,
  recordWith,
  type SaveToRecord,
} from '../git/pull-record.ts';
import { loadConfig } from '../read/load-config.ts';

/** `path` is empty for a file that is no part of the site. */
type SaveOnDisk = SaveToRecord & { path: string };

/**
 * Records the saves that a pull has written. A record that reached git without its files would say that somebody had
 * deleted them. So new files are staged first, and a file that git will not hold is recorded only on this machine.
 */
export async function recordPull(saves: SaveOnDisk[], dir: string): Promise<void> {
  const { dirs } = loadConfig(dir);
  const local: SaveOnDisk[] = [];
  for (const [record, all] of Map.groupBy(saves, ({ file }) => recordPathOf(file, dir, dirs))) {
    const shared = await stageWithRecord(all, record);
    local.push(...all.filter((save) => !shared.includes(save)));
    if (shared.length > 0) writeAtomically(record, recordWith(record, shared));
  }
  writeOwnRecord(localRecordPath(dir), local);
  writeOwnRecord(pulledHerePath(dir), saves);
}

/** One that is never committed. */
function writeOwnRecord(path: string, saves: SaveToRecord[]): void {
  if (saves.length === 0) return;
  keepOutOfGit(dirname(path));
  writeAtomically(path, recordWith(path, saves));
}

/** Gives the saves whose files will go wherever the record goes. */
async function stageWithRecord(saves: SaveOnDisk[], record: string): Promise<SaveOnDisk[]> {
  const top = repositoryOf(record);
  const together = saves.filter(({ path }) => !path || repositoryOf(path) === top);
  const git = top === undefined ? undefined : new Git(top);
  const index = await git?.ask(['ls-files', '-z']);
  if (!git || index === undefined) return together;

  const tracked = new Set(index.normalize('NFC').split('\0'));
  const isNew = (path: string) => !tracked.has(git.nameOf(path).normalize('NFC'));
  const ignored = await git.ignored(together.flatMap(({ path }) => path || []));
  const shared = together.filter(({ path }) => !ignored.has(path));
  if (shared.length === 0) return [];
  const added = shared.map(({ path }) => path).filter((path) => isNew(path) && existsSync(path));
  if (added.length > 0)
    await git.run(['update-index', '--add', '-z', '--stdin'], {
      input: added.map((path) => `${git.nameOf(path)}\0`).join(''),
    });
  if (isNew(record)) {
    // Staged with no lines, so that it is committed only together with the changes to files that git already has.
    const blob = await git.run(['hash-object', '-w', '--stdin'], { input: RECORD_HEADER });
    await git.run(['update-index', '--add', '--cacheinfo', `100644,${blob},${git.nameOf(record)}`]);
  }
  return shared;
}
