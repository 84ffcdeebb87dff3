import { closest, distance } from 'fastest-levenshtein';

/** The known word that `typed` is most likely a typo of, if any is near enough. */
export function suggest(typed: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const lowered = known.map((word) => word.toLowerCase());
  const word = typed.toLowerCase();
  const mayBePrefix = word.length > 2;
  const completion = mayBePrefix && !lowered.includes(word) ? lowered.find((each) => each.startsWith(word)) : undefined;
  const best = completion ?? closest(word, lowered);
  const isNear = distance(word, best) <= Math.max(2, word.length / 3) || (mayBePrefix && best.startsWith(word));
  return isNear ? known[lowered.indexOf(best)] : undefined;
}
