import { codeTest, replaceInProse } from '../../compile/markdown/code-ranges.ts';
import type { SourceText, TextEdit } from '../../compile/markdown/source-text.ts';
import { htmlOfMarkdown } from '../liquid/page-tags.ts';

import { type Element, elementsIn, IS_BLOCK_HOLDER, IS_SPAN_HOLDER } from './html-elements.ts';

// In Kramdown a block of HTML ends at its closing tag, and in CommonMark at a blank line.

const MARKDOWN_ATTRIBUTE = /\smarkdown ?= ?["']?(1|0|block|span)["']?/;
const LONE_TAG = /(?<=^\n?|\n\n) {0,3}<(?:img|br|hr)\b[^<>\n]*>[ \t]*\n(?=[^\s<{])/g;
/** Alone on its line, such a tag would start a block of HTML, where Kramdown starts a paragraph. */
const LONE_SPAN = /(?<=^\n?|\n\n)( {0,3}<(?:a|b|em|i|small|span|strong)(?: [^<>\n]*)?>)[ \t]*\n[ \t]*(?=[^\s<])/g;
const BELOW_BLOCK = /^(?:[ \t]*\n[ \t]*\{:[^:{}<][^{}<\n]*\}|(?=[ \t]*\n[ \t]*\S))/;

/** Keeps each block of HTML in one piece, and sets off the Markdown within it and after it. */
export function withHtmlBlocks(source: SourceText, parsesHtml: boolean): SourceText {
  if (!source.text.includes('<')) return source;
  const { text } = source;
  const isCode = codeTest(text);
  const edits: TextEdit[] = [];
  const change = (start: number, end: number, to: string) => {
    if (text.slice(start, end) !== to) edits.push({ start, end, text: to });
  };

  function modeOf({ name, tag }: Element): 'block' | 'span' | 'html' {
    const asked = MARKDOWN_ATTRIBUTE.exec(tag)?.[1] ?? (parsesHtml && IS_BLOCK_HOLDER.test(name) ? '1' : '0');
    if (asked === 'block' || asked === 'span') return asked;
    if (asked === '1' && IS_SPAN_HOLDER.test(name)) return 'span';
    return asked === '1' && IS_BLOCK_HOLDER.test(name) ? 'block' : 'html';
  }

  /** `indent` is that of the outermost element, which may stand in a list. */
  function write(element: Element, indent: string): void {
    const { name, tag, start, close, children } = element;
    const mode = modeOf(element);
    const from = start + tag.length;
    change(start, from, tag.replace(MARKDOWN_ATTRIBUTE, ''));
    const inner = text.slice(from, close);
    if (mode === 'span') {
      const html = htmlOfMarkdown(inner.replace(/\n\s*/g, '\n').trim(), {});
      change(from, close, html.trim().replace(/^<p>|<\/p>$/g, ''));
      return;
    }
    const first = from + inner.length - inner.trimStart().length;
    const last = Math.max(first, from + inner.trimEnd().length);
    const cut = /\n([ \t]*)\S/.exec(inner)?.[1]?.length ?? 0;
    const dedented = (part: string) =>
      part.replace(/\n([ \t]*)/g, (_, space: string) => `\n${indent}${space.slice(cut)}`);
    const rewritten = mode === 'block' ? dedented : (part: string) => inOnePiece(part, name);
    let copied = mode === 'block' ? first : from;
    if (mode === 'block') change(from, first, `\n\n${indent}`);
    for (const child of children) {
      change(copied, child.start, rewritten(text.slice(copied, child.start)));
      if (mode === 'block') writeInMarkdown(child, indent, Infinity);
      else write(child, indent);
      copied = Math.max(endOf(child), edits.at(-1)?.end ?? 0);
    }
    const end = Math.max(copied, mode === 'block' ? last : close);
    change(copied, end, rewritten(text.slice(copied, end)));
    if (mode === 'block') change(last, close, `\n\n${indent}`);
  }

  function writeInMarkdown(element: Element, outerIndent: string | undefined, maxIndent: number): void {
    const before = text.slice(Math.max(0, element.start - 80), element.start);
    const indent = /(?:^|\n)([ \t]*)$/.exec(before)?.[1];
    const isIndentedCode = indent !== undefined && indent.replace('\t', '    ').length > maxIndent;
    const quote = /(?:^|\n)( {0,3}>[ >]*)$/.exec(before)?.[1];
    const from = element.start + element.tag.length;
    if (quote && modeOf(element) === 'block')
      change(element.start, from, `${element.tag.replace(MARKDOWN_ATTRIBUTE, '')}\n${quote}`);
    if (indent === undefined || (isIndentedCode && !MARKDOWN_ATTRIBUTE.test(element.tag))) return;
    write(element, outerIndent ?? indent);
    const end = endOf(element);
    // Attributes below a block of HTML only style it, and would be read as more HTML.
    const [below] = BELOW_BLOCK.exec(text.slice(end, end + 200)) ?? [];
    if (below !== undefined && (below || element.name !== 'pre')) change(end, end + below.length, '\n');
  }

  function endOf({ close }: Element): number {
    return text.indexOf('>', close) + 1;
  }

  for (const element of elementsIn(text, isCode)) writeInMarkdown(element, undefined, 3);
  const apart = replaceInProse(source.edit(edits), LONE_TAG, ([line]) => `${line}\n`);
  return replaceInProse(apart, LONE_SPAN, ([, tag]) => `${tag} `);
}

/**
 * Takes out a blank line that would end the block before more HTML. One before other text stays, since Markdown there
 * is surely meant as Markdown.
 */
function inOnePiece(html: string, name: string): string {
  if (name === 'pre' || name === 'textarea') return html.replace(/\n(?=[ \t]*\n)/g, '&#10;');
  if (name === 'script' || name === 'style') return html.replace(/\n\s*\n/g, '\n');
  let isHtml = true;
  return html.replace(/\n\s*/g, (space: string, at: number) => {
    const indent = space.slice(space.lastIndexOf('\n') + 1);
    if (space.length === indent.length + 1) return space;
    const isTag = (html[at + space.length] ?? '<') === '<';
    const isJoined = isHtml && (isTag || /\t| {4}/.test(indent));
    isHtml = isJoined || (isTag && at + space.length === html.length);
    return isJoined ? `\n${indent}` : isHtml ? '\n\n' : space;
  });
}
