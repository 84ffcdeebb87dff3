import { type FileHistory, liveVersionOf } from '../../../core/edit/file-history.ts';
import { mayBeText } from '../../../core/edit/merge.ts';
import { type Problem, problemsOf } from '../../../core/foundation/problems/problem.ts';
import { MAX_FILE_BYTES, sourceOf, storeObjects } from '../../linking/files.ts';
import { type FileChanges, type Relinked, relink } from '../../linking/relink.ts';
import { type Comparison, readVersion } from './judge.ts';

/** How much media is held before it is linked and let go. */
const MEDIA_BATCH_BYTES = MAX_FILE_BYTES / 2;

interface AppliedEdits {
  /** Nothing if the incoming release is to be served as it is. */
  edited?: Pick<Relinked, 'release' | 'text'>;
  errors: Problem[];
}

/**
 * Links the live versions of files into the incoming release. All text goes in together and last, since entries may
 * refer to each other and to media. `renames` has new names by old name.
 */
export async function applyEdits(
  pending: FileHistory[],
  renames: Map<string, string>,
  comparison: Comparison,
): Promise<AppliedEdits> {
  const { incoming, stores } = comparison;
  const applied: AppliedEdits = { errors: [] };
  const link = async (files: FileChanges) => {
    try {
      const { release, text, errors, keep } = await relink(applied.edited?.release.root ?? incoming, files, stores);
      await keep();
      applied.edited = { release, text };
      applied.errors.push(...errors);
    } catch (error) {
      applied.errors.push(...problemsOf(error));
    }
  };

  const oldNames = new Map([...renames].map(([from, to]) => [to, from]));
  const texts: FileChanges = new Map();
  let media: FileChanges = new Map();
  let mediaBytes = 0;
  for (const history of pending) {
    const { file } = history;
    const { hash } = liveVersionOf(history);
    if (hash === ((await sourceOf(incoming, file, stores))?.hash ?? null)) continue;
    const bytes = hash === null ? null : await readVersion(oldNames.get(file) ?? file, { hash }, comparison);
    if (bytes === undefined) {
      applied.errors.push(versionLost(file));
      continue;
    }
    if (hash && bytes && !stores.inventory.has(hash)) await storeObjects([{ id: hash, bytes }], stores);
    if (!bytes || mayBeText(bytes)) {
      texts.set(file, bytes);
      continue;
    }
    media.set(file, bytes);
    mediaBytes += bytes.length;
    if (mediaBytes < MEDIA_BATCH_BYTES) continue;
    await link(media);
    media = new Map();
    mediaBytes = 0;
  }
  if (media.size + texts.size > 0) await link(new Map([...media, ...texts]));
  return applied;
}

function versionLost(file: string): Problem {
  const message = 'The site no longer has the text of its live version';
  return { code: 'EDIT_LOST', message, remedy: 'Keep the file as it is with `edgefold pull --resolved FILE`.', file };
}
