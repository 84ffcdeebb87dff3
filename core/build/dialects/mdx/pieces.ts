import { readJsxTag, type Tag } from './jsx-tag.ts';
import { ScriptReader } from './script-reader.ts';
import { readStatement, type Statement } from './statements.ts';

const START =
  /^(?<before>[ \t>]*(?:(?:[-*+]|\d{1,9}[.)])[ \t]+)?)(?<fence>`{3,}(?![^`\n]*`)|~{3,})|^ {0,3}(?<word>import|export)\b|\\[^\n]|`+|\$+|<!--|[<{]/gm;
const ENDS_BLOCK = /^\s*(?:$|#{1,6}\s|```|~~~|:::|---)|[>}]\s*$/;
const RAW_TEXT = /^(?:script|style|textarea)$/;

export interface Expression {
  kind: 'expression';
  start: number;
  end: number;
  code: string;
}

export type Piece = Statement | Tag | Expression;

/** The JavaScript and the JSX of a page, in order. Code, math and HTML comments are passed over. */
export function piecesOf(
  text: string,
  { hasMath, hasIndentedCode }: { hasMath: boolean; hasIndentedCode: boolean },
): Piece[] {
  const reader = new ScriptReader(text);
  const pieces: Piece[] = [];
  const starts = new RegExp(START);
  const line = new LineCursor(text);
  for (let match = starts.exec(text); match; match = starts.exec(text)) {
    const { 0: mark, index, groups = {} } = match;
    line.moveTo(index);
    const found = groups.word
      ? statementsAt(reader, index + mark.length - groups.word.length, line.previous)
      : [pieceAt(reader, mark, index, line.quotes) ?? []].flat();
    for (const piece of found) pieces.push(piece);
    const last = found.at(-1);
    if (last?.kind === 'open' && RAW_TEXT.test(last.name) && !reader.find(/\s*\{\s*["'`]/y, last.end))
      starts.lastIndex = reader.find(new RegExp(`</${last.name}`, 'g'), last.end)?.index ?? last.end;
    else if (last) starts.lastIndex = last.end;
    else if (groups.fence) starts.lastIndex = fenceEnd(text, starts.lastIndex, groups, hasIndentedCode);
    else if (hasMath || !mark.startsWith('$')) starts.lastIndex = spanEnd(reader, mark, starts.lastIndex);
  }
  return pieces;
}

function statementsAt(reader: ScriptReader, start: number, lineAbove: string): Statement[] {
  const found: Statement[] = [];
  for (let next = readStatement(reader, start, false); next; ) {
    // As in MDX, a statement does not interrupt a paragraph, and an indented one may be an item's text.
    if (found.length === 0 && !ENDS_BLOCK.test(lineAbove)) break;
    found.push(next);
    next = readStatement(reader, next.end + (reader.find(/\n? {0,3}/y, next.end)?.[0].length ?? 0), true);
  }
  return found;
}

function pieceAt(reader: ScriptReader, mark: string, start: number, quotes: number): Piece | undefined {
  if (mark === '<') return readJsxTag(reader, start, quotes);
  const end = mark === '{' ? reader.bracesEnd(start) : undefined;
  const code = end === undefined ? '' : reader.text.slice(start + 1, end - 1);
  // Braces in prose may hold tags and other expressions, so they are no piece themselves.
  return end && /^\s*(?:["'`<([]|\/[/*]|!?[\w$]+\s*(?:[.([?+]|&&|\|\||[=!]==|$))/.test(code)
    ? { kind: 'expression', start, end, code }
    : undefined;
}

/** `before` is what stands before the opening fence. Where there is indented code, a fence far to its right is code. */
function fenceEnd(
  text: string,
  from: number,
  { before = '', fence = '' }: Record<string, string>,
  hasIndentedCode: boolean,
): number {
  const indent = `[ \\t${before.includes('>') ? '>' : ''}]${hasIndentedCode ? `{0,${before.length + 3}}` : '*'}`;
  const closing = new RegExp(`\\n${indent}${fence[0]}{${fence.length},}[ \\t]*$`, 'gm');
  closing.lastIndex = from;
  return closing.test(text) ? closing.lastIndex : text.length;
}

/** Where the code span, formula or comment that `mark` opens ends. If it opens none, that is right after the mark. */
function spanEnd(reader: ScriptReader, mark: string, from: number): number {
  if (mark === '<!--') return reader.find(/-->/g, from)?.index ?? from;
  if (!/^[`$]/.test(mark)) return from;
  const run = mark.startsWith('`') ? /`+|\n[ \t]*(?:\n|```|\|)/g : /\$+|\n[ \t]*\n/g;
  for (let match = reader.find(run, from); match && !match[0].startsWith('\n'); match = reader.find(run, run.lastIndex))
    if (match[0] === mark) return run.lastIndex;
  return from;
}

/** Follows a reader through the lines, so that a long line is not searched again for each piece in it. */
class LineCursor {
  readonly #text: string;
  #start = 0;
  #previousStart = 0;
  #end = -1;
  /** How many quotes the line is in. */
  quotes = 0;

  constructor(text: string) {
    this.#text = text;
  }

  get previous(): string {
    return this.#text.slice(this.#previousStart, this.#start).trim();
  }

  moveTo(offset: number): void {
    while (offset > this.#end) {
      this.#previousStart = this.#start;
      this.#start = this.#end + 1;
      const lineBreak = this.#text.indexOf('\n', this.#start);
      this.#end = lineBreak === -1 ? this.#text.length : lineBreak;
      const start = this.#text.slice(this.#start, Math.min(this.#end, this.#start + 40));
      this.quotes = (/^[\s>]*/.exec(start)?.[0] ?? '').split('> ').length - 1;
    }
  }
}
