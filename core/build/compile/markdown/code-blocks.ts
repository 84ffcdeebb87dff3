import { encode } from 'micromark-util-encode';
import { addAttribute, decodeEntities, type HtmlToken, isClose, isOpen } from '../../../foundation/html/tokens.ts';
import type { Problem } from '../../../foundation/problems/problem.ts';
import type { Part } from '../../../foundation/release/compiled.ts';
import { codeHtml, codeTag, fenceWarnings } from './code-html.ts';
import { type Fence, MARK_COMMENTS, readFence } from './fence.ts';
import { FENCE_LINE, FENCE_OPTIONS } from './fence-marks.ts';
import { highlight } from './highlight.ts';

const MAX_WARNINGS = 50;

/** A fenced block, or raw HTML in the same form. */
interface CodeBlock {
  /** Plain text. */
  code: string;
  /** The text after the backticks. */
  info: string;
  fence: Fence;
  /** The line of the opening fence. Raw HTML has none. */
  line?: number;
}

/** Writes each fenced block as its first line asks, and lets the keyboard reach every block, since a long line scrolls. */
export function writeCodeBlocks(tokens: readonly HtmlToken[], warnings: Problem[], markComments = false): void {
  tokens.forEach((pre, index) => {
    if (!isOpen(pre, 'pre')) return;
    const isBare = pre.html === '<pre>';
    if (!pre.attributes?.has('tabindex')) addAttribute(pre, 'tabindex', '0');
    const opening = tokens[index + 1];
    const typedInfo = isOpen(opening, 'code') ? infoOf(opening) : undefined;
    if (!opening || typedInfo === undefined) return;

    const info = markComments ? `${typedInfo} ${MARK_COMMENTS}` : typedInfo;
    const fence = readFence(info);
    const line = Number(opening.attributes?.get(FENCE_LINE)) || undefined;
    opening.html = codeTag(fence.language);
    const text = tokens[index + 2]?.kind === 'text' ? tokens[index + 2] : undefined;
    const end = index + (text ? 3 : 2);
    if (!isClose(tokens[end], 'code')) return;
    const block = { code: decodeEntities(text?.html ?? ''), info, fence, line };
    if (isBare && isClose(tokens[end + 1], 'pre')) {
      for (const token of tokens.slice(index + 1, end + 2)) token.output = [];
      pre.output = writeBlock(block, warnings);
    } else if (text) {
      const html = highlight(block.code, fence.language);
      if (html) text.output = [html];
    }
  });
}

/** Chooses a block's writer. A language that is drawn, and not shown as code, gets its case here. */
function writeBlock(block: CodeBlock, warnings: Problem[]): Part[] {
  const { code, fence } = block;
  if (fence.file !== undefined && code.trim() === '') return withTitle(includeOf(block, fence.file), fence.title);
  // Above code that is written out, `file` only says where that code belongs.
  return withTitle(writtenCode(block, warnings), fence.title ?? fence.file);
}

function writtenCode({ code, fence, line }: CodeBlock, warnings: Problem[]): Part {
  for (const warning of fenceWarnings(code, fence))
    if (warnings.length < MAX_WARNINGS) warnings.push({ ...warning, line });
  return codeHtml(code, fence);
}

function includeOf({ info, fence, line }: CodeBlock, name: string): Part {
  return { slot: 'include', name, part: fence.part, info, line, fallback: codeHtml('', fence) };
}

function withTitle(code: Part, title: string | undefined): Part[] {
  if (title === undefined) return [code];
  const caption: Part = { slot: 'caption', fallback: `<figcaption>${encode(title)}</figcaption>` };
  return ['<figure class="code-frame">', caption, code, '</figure>'];
}

/** The text after a fence's backticks. Nothing for a `<code>` that has attributes of its author's. */
function infoOf({ html, attributes }: HtmlToken): string | undefined {
  if (!attributes?.has(FENCE_LINE) && !/^<code class="language-[^" ]*">$/.test(html)) return undefined;
  const firstWord = attributes?.get('class')?.slice('language-'.length) ?? '';
  return `${firstWord} ${attributes?.get(FENCE_OPTIONS) ?? ''}`.trim();
}
