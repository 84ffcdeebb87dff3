import type { DialectPage } from '../../compile/markdown/dialect.ts';
import type { SourceText, TextEdit } from '../../compile/markdown/source-text.ts';

const MARK = '%%';
const FENCE_OR_SPAN_OR_MARK =
  /^(?<prefix>[ \t>]*(?:(?:[-*+]|\d{1,9}[.)])[ \t]+)?)(?<fence>`{3,}(?!`|.*`)|~{3,})|\\[\\`%]|(?<span>`+)|(?<mark>%%)/gm;
/** A code span cannot run past these. Where in doubt it ends sooner, so that no comment is taken for code. */
const BLOCK_END = /\n[ \t>]*(?:\n|[-*+][ \t]|\d{1,9}[.)][ \t]|#{1,6}[ \t]|[|<]|%%|```|~~~)|\n(?<=^#{1,6} .*\n)/gm;

/**
 * Takes out what stands between `%%` and `%%`, or the end of the page. Code is found here as the text is read, since a
 * backtick within a comment opens none.
 */
export function withoutComments(source: SourceText, { warn }: DialectPage): SourceText {
  const { text } = source;
  if (!text.includes(MARK)) return source;
  const edits: TextEdit[] = [];
  const pattern = new RegExp(FENCE_OR_SPAN_OR_MARK);
  const spanEnd = spanEnder(text);
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { prefix = '', fence, span, mark } = match.groups ?? {};
    if (fence) pattern.lastIndex = fenceEnd(text, pattern.lastIndex, prefix, fence);
    else if (span) pattern.lastIndex = spanEnd(match.index, span.length);
    if (!mark) continue;
    const closing = text.indexOf(MARK, pattern.lastIndex);
    pattern.lastIndex = closing === -1 ? text.length : closing + MARK.length;
    edits.push(removal(text, edits.at(-1)?.end ?? 0, match.index, pattern.lastIndex));
    if (closing !== -1 || text.slice(match.index + MARK.length).trim() === '') continue;
    const message = 'A comment (%%) is never closed, so the rest of the page is left out.';
    const remedy = 'Close it with %%, or write \\%% to show the signs.';
    warn({ code: 'COMMENT_UNCLOSED', message, remedy, line: source.lineAt(match.index) });
  }
  return source.edit(edits);
}

/** A comment that has its lines to itself takes them along, so that a list or a table around it stays whole. */
function removal(text: string, from: number, start: number, end: number): TextEdit {
  let lineStart = start;
  while (lineStart > from && ' \t>'.includes(text.charAt(lineStart - 1))) lineStart--;
  const rest = /[ \t]*(?:\n|$)/y;
  rest.lastIndex = end;
  const isAlone = (lineStart === 0 || text[lineStart - 1] === '\n') && rest.test(text);
  return isAlone ? { start: lineStart, end: rest.lastIndex, text: '' } : { start, end, text: '' };
}

/** A fence ends at its closing line, or with the quote or the list item that holds it. */
function fenceEnd(text: string, from: number, prefix: string, fence: string): number {
  const lines = /\n([ \t>]*)(.*)/g;
  lines.lastIndex = from;
  for (let line = lines.exec(text); line; line = lines.exec(text)) {
    const [, indent = '', rest = ''] = line;
    const isFence = rest.startsWith(fence) && /^(?:`+|~+)\s*$/.test(rest);
    if (isFence && indent.length < prefix.length + 4) return lines.lastIndex;
    const leavesItem = /\S|\t| {4}/.test(prefix) && indent === '' && rest !== '';
    if (prefix.includes('>') ? !indent.includes('>') : leavesItem) return line.index;
  }
  return text.length;
}

/**
 * Returns a function that gives the end of the code span which a run of backticks opens, or else that of the run. It must
 * be asked in the order of the text.
 */
function spanEnder(text: string): (start: number, length: number) => number {
  const ends = new RegExp(BLOCK_END);
  let blockEnd = -1;
  /** Where the runs of each length start, with the nearest last. */
  const runs = new Map<number, number[]>();
  for (const { 0: run, index } of text.matchAll(/`+/g)) {
    const starts = runs.get(run.length) ?? [];
    runs.set(run.length, starts);
    starts.push(index);
  }
  for (const starts of runs.values()) starts.reverse();
  return (start, length) => {
    while (blockEnd < start) {
      blockEnd = ends.exec(text)?.index ?? text.length;
      ends.lastIndex = blockEnd + 1;
    }
    const after = start + length;
    const starts = runs.get(length) ?? [];
    while ((starts.at(-1) ?? Infinity) < after) starts.pop();
    const closing = starts.at(-1) ?? Infinity;
    return closing < blockEnd ? closing + length : after;
  };
}
