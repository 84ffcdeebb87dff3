import { similarityOf } from '../../../core/edit/merge.ts';
import { baseOf, extensionOf } from '../../../core/foundation/files/names.ts';
import { readFile, sourceOf } from '../../linking/files.ts';
import { unlessLost } from '../../storage/unless-lost.ts';
import type { Comparison } from './judge.ts';

/** As in git. */
const MIN_SIMILARITY = 0.5;
/** Each costs a read, of which a request has 1,000. */
const MAX_COMPARED = 20;

/**
 * The file that a removed one has become, among the `added` ones, which are given with their hashes. `knownHashes` are
 * those that the removed file has had. Nothing if none is like it, or if several are equally so.
 */
export async function findRename(
  file: string,
  knownHashes: (string | null)[],
  added: Map<string, string>,
  { incoming, live, stores }: Comparison,
): Promise<string | undefined> {
  const hashes = new Set([...knownHashes, (await unlessLost(sourceOf(live, file, stores)))?.hash]);
  const preferSameName = (files: string[]) => {
    const named = files.filter((each) => baseOf(each) === baseOf(file));
    return named.length === 1 ? named : files;
  };
  const identical = preferSameName([...added.keys()].filter((each) => hashes.has(added.get(each))));
  if (identical.length > 0) return identical.length === 1 ? identical[0] : undefined;

  const sameType = [...added.keys()].filter((each) => extensionOf(each) === extensionOf(file));
  const candidates = sameType.length > MAX_COMPARED ? preferSameName(sameType) : sameType;
  const isWorthReading = candidates.length > 0 && candidates.length <= MAX_COMPARED;
  const bytes = isWorthReading ? await unlessLost(readFile(live, file, stores)) : undefined;
  if (!bytes) return undefined;
  const scores: { candidate: string; similarity: number }[] = [];
  for (const candidate of candidates) {
    const other = await readFile(incoming, candidate, stores);
    scores.push({ candidate, similarity: other ? similarityOf(bytes, other) : 0 });
  }
  const [best, second] = scores.sort((a, b) => b.similarity - a.similarity);
  return best && best.similarity >= MIN_SIMILARITY && best.similarity !== second?.similarity
    ? best.candidate
    : undefined;
}
