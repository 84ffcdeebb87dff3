// Classes of characters in Chinese, Japanese and Korean (CJK), as the inside of a bracket in a pattern with the `u` flag.

/** The letters of Chinese and Japanese, which have no spaces between words. */
export const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Bopomofo}ー〆ｰﾞﾟ０-９Ａ-Ｚａ-ｚ`;
export const HANGUL = String.raw`\p{sc=Hangul}`;
/** Each of these takes up a whole square, with its own room around it. */
export const WIDE_PUNCTUATION = String.raw`\u3000-\u3004\u3008-\u3020\u3030・︐-︙︰-﹫！-／：-＠［-｀｛-･`;
/** CJK shares these with other scripts. */
export const SHARED_PUNCTUATION = '“”‘’…‥—―';

const CJK = new RegExp(`[${UNSPACED}${HANGUL}${WIDE_PUNCTUATION}]`, 'u');
/** Most text has no character this high, which is far quicker to find out than a character's script. */
const HIGH = /[\u1100-\u11ff\u2e80-\uffff]/;

export function hasCjk(text: string): boolean {
  return HIGH.test(text) && CJK.test(text);
}
