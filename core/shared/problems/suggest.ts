import { closest, distance } from 'fastest-levenshtein';

/** The known word that `typed` is most likely a slip for, if any is near enough. */
export function suggest(typed: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const lowered = known.map((word) => word.toLowerCase());
  const word = typed.toLowerCase();
  const longer = word.length > 2 && !lowered.includes(word) && lowered.find((each) => each.startsWith(word));
  const best = longer || closest(word, lowered);
  const near = distance(word, best) <= Math.max(2, word.length / 3) || (word.length > 2 && best.startsWith(word));
  return near ? known[lowered.indexOf(best)] : undefined;
}
