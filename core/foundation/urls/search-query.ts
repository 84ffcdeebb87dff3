export const SEARCH_PATH = '/search';

export const MAX_QUERY_LENGTH = 200;
const MAX_PHRASES = 12;

/** Scripts with no spaces between words, or with endings joined to them. Each character is indexed as a word. */
const UNSPACED =
  /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]\p{M}*/gu;

/** A zero-width space: SQLite's tokenizer splits at it, and it is easily taken out of an excerpt again. */
export const WORD_BREAK = '\u200b';

export function segment(text: string): string {
  return text.toWellFormed().normalize('NFC').replace(UNSPACED, `${WORD_BREAK}$&${WORD_BREAK}`);
}

/**
 * An FTS5 query that requires every word, or nothing if the text has no words. Only letters and digits are kept, so no
 * input can cause a syntax error. A word also matches as a prefix, and counts twice when it matches whole.
 */
export function matchExpression(query: string): string | undefined {
  const phrases = [...query.slice(0, MAX_QUERY_LENGTH).matchAll(/["“”]([^"“”]+)["“”]|[^\s"“”]+/g)].flatMap(
    ([whole, quoted]) => {
      const words = segment(quoted ?? whole).match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu) ?? [];
      const phrase = `"${words.join(' ')}"`;
      if (words.length === 0) return [];
      // One letter as a prefix would match nearly every page.
      return quoted || words.at(-1)?.length === 1 ? phrase : `(${phrase} OR ${phrase}*)`;
    },
  );
  return [...new Set(phrases)].slice(0, MAX_PHRASES).join(' AND ') || undefined;
}
