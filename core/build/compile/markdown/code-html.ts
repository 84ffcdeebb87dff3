import { encode } from 'micromark-util-encode';
import type { Problem } from '../../../foundation/problems/problem.ts';
import type { Fence, LineKind } from './fence.ts';
import { highlight } from './highlight.ts';
import { lineBeyond } from './line-ranges.ts';
import { readMarkComments } from './mark-comments.ts';

/** An element for each line takes many times the memory of a short line. */
const MAX_LINE_ELEMENTS = 5000;
const PATCH_HEADER = /^(?:@@ |(?:\+\+\+|---) \S|diff --git |index [\da-f]+\.\.)/;
const KIND_OF_SIGN: Record<string, LineKind> = { '+': 'ins', '-': 'del' };
/** The element and the classes of each kind of line. Of two kinds on one line, the later one here wins. */
const LINES: Record<LineKind | 'plain', [name: string, classes: string]> = {
  plain: ['span', 'code-line'],
  mark: ['mark', 'code-line'],
  warning: ['mark', 'code-line code-warning'],
  error: ['mark', 'code-line code-error'],
  ins: ['ins', 'code-line'],
  del: ['del', 'code-line'],
};

/** The code that is shown, and the fence with the marks that the code's comments add. */
function withMarkComments(source: string, fence: Fence): [code: string, fence: Fence] {
  if (!fence.hasMarkComments) return [source, fence];
  const { code, marks } = readMarkComments(source);
  return [code, { ...fence, marks: [...fence.marks, ...marks] }];
}

/** Whether the fence needs each line to be an element of its own. */
function hasLineElements({ marks, firstNumber, isDiff }: Fence): boolean {
  return marks.length > 0 || firstNumber !== undefined || isDiff;
}

export function codeTag(language: string): string {
  return language ? `<code class="language-${language}">` : '<code>';
}

/** The `<pre>` of a block. `source` is plain text. */
export function codeHtml(source: string, asked: Fence): string {
  const [code, fence] = withMarkComments(source, asked);
  const { language, firstNumber } = fence;
  const typed = hasLineElements(fence) ? linesOf(code) : [];
  if (typed.length === 0 || typed.length > MAX_LINE_ELEMENTS)
    return `<pre tabindex="0">${codeTag(language)}${coloured(code, language)}</code></pre>`;

  const signs = fence.isDiff ? signsOf(typed) : [];
  const unsigned = typed.map((line, index) => `${line.slice(signs[index]?.length ?? 0)}\n`).join('');
  const kinds = kindsOf(fence, typed.length);
  const lines = splitIntoLines(coloured(unsigned, language), typed.length).map((html, index) => {
    const sign = signs[index] ?? '';
    const [name, classes] = LINES[KIND_OF_SIGN[sign] ?? kinds[index] ?? 'plain'];
    return `<${name} class="${classes}">${sign && `<span class="code-sign">${sign}</span>`}${html}\n</${name}>`;
  });
  const classes = ['code-lines'];
  if (fence.isDiff || fence.marks.some(({ kind }) => kind === 'ins' || kind === 'del')) classes.push('code-signed');
  let style = '';
  if (firstNumber !== undefined) {
    classes.push('code-numbered');
    style = ` style="--code-first:${firstNumber};--code-digits:${String(firstNumber + lines.length - 1).length}"`;
  }
  return `<pre tabindex="0" class="${classes.join(' ')}"${style}>${codeTag(language)}${lines.join('')}</code></pre>`;
}

/** What the fence asks for that cannot be done with this code. */
export function fenceWarnings(source: string, asked: Fence): Problem[] {
  const [code, fence] = withMarkComments(source, asked);
  const { marks, unreadable } = fence;
  const warnings = unreadable.map((typed) => ({
    code: 'CODE_LINES',
    message: `${typed} is not a list of lines, so it marks nothing.`,
    remedy: 'List lines and ranges, as in {1,3-5}.',
  }));
  const count = hasLineElements(fence) ? linesOf(code).length : 0;
  if (count > MAX_LINE_ELEMENTS) {
    const message = `The block has over ${MAX_LINE_ELEMENTS} lines, so they are neither marked nor numbered.`;
    warnings.push({ code: 'CODE_LINES', message, remedy: 'Split the block.' });
  }
  const ranges = marks.flatMap((mark) => mark.ranges);
  const beyond = lineBeyond(ranges, count);
  if (beyond !== undefined) {
    const message = `Line ${beyond} is marked, but the block ends at line ${count}.`;
    warnings.push({ code: 'CODE_LINES', message, remedy: 'Count from 1 at the first line that the block shows.' });
  }
  return warnings;
}

export function linesOf(code: string): string[] {
  return code === '' ? [] : code.replace(/\n$/, '').split('\n');
}

function coloured(code: string, language: string): string {
  return (language && highlight(code, language)) || encode(code);
}

/** The character that a diff puts before each line. People often leave out the space before an unchanged one. */
function signsOf(lines: string[]): string[] {
  const hasSpaces = lines.every((line) => /^(?:[ +-]|$)/.test(line) || PATCH_HEADER.test(line));
  const sign = hasSpaces ? /^[ +-]/ : /^[+-]/;
  return lines.map((line) => (PATCH_HEADER.test(line) ? '' : (sign.exec(line)?.[0] ?? '')));
}

function kindsOf({ marks }: Fence, count: number): (LineKind | undefined)[] {
  const kinds = new Array<LineKind | undefined>(count);
  const order = Object.keys(LINES);
  for (const { kind, ranges } of marks.toSorted((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind)))
    for (const [first, last] of ranges) kinds.fill(kind, first - 1, last);
  return kinds;
}

/** A comment or a string may run over several lines, so its `<span>` is closed and opened again at each break. */
function splitIntoLines(html: string, count: number): string[] {
  const open: string[] = [];
  return html.split('\n', count).map((line) => {
    const reopened = open.join('');
    for (const [tag] of line.matchAll(/<[^>]*>/g)) {
      if (tag === '</span>') open.pop();
      else open.push(tag);
    }
    return reopened + line + '</span>'.repeat(open.length);
  });
}
