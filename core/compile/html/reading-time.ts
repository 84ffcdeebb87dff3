import { spacedText } from './plain-text.ts';
import type { HtmlToken } from './tokens.ts';

const WORDS_A_MINUTE = 220;
const CHARACTERS_A_MINUTE = 500;
const CHARACTER = /[\u3040-\u30ff\u3400-\u9fff\uf900-\ufaff\u{20000}-\u{323af}]/gu;
const WORD = /[\p{L}\p{N}]\S*/gu;

/** Code blocks are looked at rather than read, so they do not count. */
export function readingTime(tokens: readonly HtmlToken[]): { words: number; minutes: number } {
  let inBlock = false;
  const prose = tokens.filter((token) => {
    if (token.name === 'pre') inBlock = token.kind === 'open';
    return !inBlock;
  });
  const text = spacedText(prose);
  const characters = text.match(CHARACTER)?.length ?? 0;
  const words = (characters > 0 ? text.replace(CHARACTER, ' ') : text).match(WORD)?.length ?? 0;
  return { words: words + characters, minutes: Math.ceil(words / WORDS_A_MINUTE + characters / CHARACTERS_A_MINUTE) };
}
