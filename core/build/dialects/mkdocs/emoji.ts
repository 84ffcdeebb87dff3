import { nameToEmoji } from 'gemoji';

export const ICON = /^(?:material|fontawesome|octicons|simple|lucide)-(?:(?:solid|regular|brands)-)?([a-z\d-]+)$/;

/** The icons that say something in a sentence or a table. The others only decorate. */
const SIGNS: [RegExp, string][] = [
  [/^(?:check|checkbox-marked)\b/, '✓'],
  [/^(?:close|x|xmark|times|cancel)\b/, '✗'],
  [/^(?:arrow|chevron)-right\b/, '→'],
  [/^(?:arrow|chevron)-left\b/, '←'],
  [/^(?:arrow|chevron)-up\b/, '↑'],
  [/^(?:arrow|chevron)-down\b/, '↓'],
  [/^(?:alert|warning|triangle-exclamation)\b/, '⚠'],
  [/^(?:minus|dash)\b/, '−'],
  [/^plus\b/, '+'],
  [/^heart\b/, '♥'],
  [/^star\b/, '★'],
];

let byWords: Map<string, string> | undefined;

const sortedWords = (name: string) =>
  name
    .split('_')
    .filter((word) => !/^(?:in|with|of|face)$/.test(word))
    .sort()
    .join('_');

/** The character for a short code's name: empty for an icon that has none, and nothing for an unknown name. */
export function characterFor(name: string): string | undefined {
  const icon = ICON.exec(name)?.[1];
  if (icon) return SIGNS.find(([pattern]) => pattern.test(icon))?.[1] ?? '';
  if (Object.hasOwn(nameToEmoji, name)) return nameToEmoji[name];
  const country = /^flag_([a-z]{2})$/.exec(name)?.[1];
  if (country) return String.fromCodePoint(...[...country].map((letter) => letter.charCodeAt(0) + 0x1f185));
  // MkDocs has some of GitHub's names with their words in another order.
  byWords ??= new Map(Object.entries(nameToEmoji).map(([each, emoji]) => [sortedWords(each), emoji]));
  return sortedWords(name) ? byWords.get(sortedWords(name)) : undefined;
}

export function withEmoji(text: string): string {
  return text.replace(/:([\w+-]+):/g, (typed, name: string) => characterFor(name) ?? typed);
}
