import type { SourceText } from './source-text.ts';

interface CodeRange {
  start: number;
  end: number;
}

/** A fenced block, from the start of its first line to the end of its last, without the line break. */
export interface FencedRange extends CodeRange {
  /** The indent, quote signs and list marker before the opening fence. */
  prefix: string;
  marker: string;
  /** The rest of the opening line. */
  info: string;
  /** The lines between the fences, each with its line break. */
  body: CodeRange;
}

const FENCE_LINE = /^([ \t>]*(?:(?:[-*+]|\d{1,9}[.)])[ \t]+)?)(`{3,}(?!`|.*`)|~{3,})(.*)$/gm;
const BACKTICKS_OR_BLANK_LINE = /\\[\\`]|`+|\n[ \t]*(?=\n)/g;

/**
 * Finds fenced code without parsing, for rewriting that must come before the parser. A fence counts at any indent, since
 * the blocks that hold it may be in a syntax that is not yet translated.
 */
export function fencedRanges(text: string): FencedRange[] {
  const ranges: FencedRange[] = [];
  let open: FencedRange | undefined;
  for (const { 0: line, 1: prefix = '', 2: marker = '', 3: info = '', index } of text.matchAll(FENCE_LINE)) {
    const lineEnd = index + line.length;
    if (!open) {
      const body = { start: Math.min(lineEnd + 1, text.length), end: text.length };
      open = { start: index, end: text.length, prefix, marker, info, body };
      ranges.push(open);
    } else if (marker.startsWith(open.marker) && info.trim() === '' && prefix.length < open.prefix.length + 4) {
      open.body.end = index;
      open.end = lineEnd;
      open = undefined;
    }
  }
  return ranges;
}

/** Backticks that no line of this code could be taken to close. */
export function fenceFor(code: string): string {
  return '`'.repeat(code.matchAll(/`+/g).reduce((length, [run]) => Math.max(length, run.length + 1), 3));
}

/** Gives a test of whether an offset lies in fenced code or in a code span. */
export function codeTest(text: string): (offset: number) => boolean {
  let mask: Uint8Array | undefined;
  return (offset) => {
    mask ??= codeMask(text);
    return mask[offset] === 1;
  };
}

/** Like `SourceText.replace`, for the matches that start outside code. */
export function replaceInProse(
  source: SourceText,
  pattern: RegExp,
  replacement: (match: RegExpExecArray) => string | undefined,
): SourceText {
  const isCode = codeTest(source.text);
  return source.replace(pattern, (match) => (isCode(match.index) ? undefined : replacement(match)));
}

function codeMask(text: string): Uint8Array {
  const mask = new Uint8Array(text.length);
  let proseStart = 0;
  for (const { start, end } of [...fencedRanges(text), { start: text.length, end: text.length }]) {
    for (const span of spansIn(text.slice(proseStart, start)))
      mask.fill(1, proseStart + span.start, proseStart + span.end);
    mask.fill(1, start, end);
    proseStart = end;
  }
  return mask;
}

/** A run of backticks opens a span if the same paragraph has a later run of the same length. */
function spansIn(prose: string): CodeRange[] {
  const marks = [...prose.matchAll(BACKTICKS_OR_BLANK_LINE)];
  const closers: (number | undefined)[] = [];
  let nextOfLength = new Map<number, number>();
  for (let at = marks.length - 1; at >= 0; at--) {
    const typed = marks[at]?.[0] ?? '';
    if (typed.startsWith('\n')) nextOfLength = new Map();
    if (typed.startsWith('`')) closers[at] = nextOfLength.get(typed.length);
    // A backslash keeps a backtick from opening a span, but not from closing one.
    if (typed.endsWith('`')) nextOfLength.set(typed.replace('\\', '').length, at);
  }
  const spans: CodeRange[] = [];
  for (let at = 0; at < marks.length; at++) {
    const opening = marks[at];
    const closer = closers[at];
    const closing = closer === undefined ? undefined : marks[closer];
    if (!opening || !closing || closer === undefined) continue;
    spans.push({ start: opening.index, end: closing.index + closing[0].length });
    at = closer;
  }
  return spans;
}
