import { pageText } from './site.ts';

function filled(length: number, piece: (index: number) => string): string {
  const pieces: string[] = [];
  for (let size = 0; size < length; size += pieces.at(-1)?.length ?? 0) pieces.push(piece(pieces.length));
  return pieces.join('');
}

function change(index: number): string {
  return `- Fix \`option${index}\` when it is **empty** ([#${index}](https://example.com/pull/${index}))\n`;
}

/** Each gives Markdown of about the length that it is asked for. */
export const LONG_PAGES: Record<string, (length: number) => string> = {
  Changelog: (length) => filled(length, (index) => (index % 10 === 0 ? `\n## 1.${index}.0\n\n` : change(index))),
  'Short paragraphs': (length) => filled(length, (index) => `Line *${index}*.\n\n`),
  'One list': (length) => filled(length, (index) => `- Item ${index}\n`),
  'One table': (length) => `A | B | C\n-|-|-\n${filled(length, (index) => `Item ${index} | ${index} | yes\n`)}`,
  'Ordinary text': (length) => filled(length, (index) => pageText(index, 100).replace(/^---.*?---/s, '')),
};
