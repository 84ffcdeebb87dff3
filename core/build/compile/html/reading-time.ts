import { spacedText } from '../../../foundation/html/plain-text.ts';
import type { HtmlToken } from '../../../foundation/html/tokens.ts';

const WORDS_A_MINUTE = 220;
const CHARACTERS_A_MINUTE = 500;
const CHARACTER = /[\u3040-\u30ff\u3400-\u9fff\uf900-\ufaff\u{20000}-\u{323af}]/gu;
const WORD = /[\p{L}\p{N}]\S*/gu;

/** Counts the words of a page, a run of tokens at a time. */
export class ReadingTime {
  #words = 0;
  #characters = 0;

  /** Code blocks are looked at rather than read, so they do not count. */
  read(tokens: readonly HtmlToken[]): void {
    let inBlock = false;
    const prose = tokens.filter((token) => {
      if (token.name === 'pre') inBlock = token.kind === 'open';
      return !inBlock;
    });
    const text = spacedText(prose);
    const characters = countOf(CHARACTER, text);
    this.#characters += characters;
    this.#words += countOf(WORD, characters > 0 ? text.replace(CHARACTER, ' ') : text);
  }

  get total(): { words: number; minutes: number } {
    return {
      words: this.#words + this.#characters,
      minutes: Math.ceil(this.#words / WORDS_A_MINUTE + this.#characters / CHARACTERS_A_MINUTE),
    };
  }
}

function countOf(pattern: RegExp, text: string): number {
  let count = 0;
  while (pattern.test(text)) count++;
  return count;
}
