// A mark is a space, a line break or ASCII punctuation. micromark may start a token at each, and a token takes hundreds
// of bytes, so marks tell what a text will cost and its length does not. The + and / of an embedded image start none.
const MARK = /[^a-zA-Z\d+/\x80-\uffff]/g;

/** The offset after `count` marks from `start`, or `end` if there are no more than that before it. */
export function afterMarks(text: string, start: number, end: number, count: number): number {
  if (end - start <= count) return end;
  const stretch = text.slice(start, end);
  MARK.lastIndex = 0;
  for (let seen = 0; seen < count; seen++) if (!MARK.test(stretch)) return end;
  return start + MARK.lastIndex;
}

export function hasMoreMarks(text: string, count: number): boolean {
  return afterMarks(text, 0, text.length, count) < text.length;
}
