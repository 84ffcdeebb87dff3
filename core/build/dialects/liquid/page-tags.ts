import { escapeUTF8 } from 'entities/escape';
import { WORKER_CAPACITY } from '../../../foundation/formats/capacity.ts';
import type { CompileOptions } from '../../../foundation/release/compiled.ts';
import { codeHtml } from '../../compile/markdown/code-html.ts';
import type { DialectPage } from '../../compile/markdown/dialect.ts';
import { readFence } from '../../compile/markdown/fence.ts';
import { FENCE_LINE, FENCE_OPTIONS, lineMark, optionsMark } from '../../compile/markdown/fence-marks.ts';
import { markdownToHtml } from '../../compile/markdown/markdown-to-html.ts';
import { writtenProps } from '../text/component-calls.ts';
import { fenced } from '../text/fence.ts';
import type { LiquidRun } from './run.ts';

const FENCE_MARKS = new RegExp(` (?:${FENCE_LINE}|${FENCE_OPTIONS})="[^"]*"`, 'g');
/** Markdown and colouring cost far more for a character than a filter does. */
const COST_OF_MARKUP = 16;

/** A code block. As HTML on one line it holds wherever it stands: in a list, a quote or a block of HTML. */
export function codeBlock(info: string, body: string, run: LiquidRun, { isHtml, options }: DialectPage): string {
  const lines = run.work.handle(body, COST_OF_MARKUP).trimEnd().split('\n');
  const code = `${lines.slice(lines.findIndex((line) => line.trim() !== '')).join('\n')}\n`;
  const fence = readFence(info);
  if (isHtml) return codeHtml(code, fence);
  if (options.html === false) return `\n${fenced(info, code)}\n`;
  const marks = lineMark(run.line) + optionsMark(info.replace(/^\S*/, ''));
  return `<pre><code class="language-${fence.language}"${marks}>${escapeUTF8(code).replaceAll('\n', '&#10;')}</code></pre>`;
}

/** Markdown within HTML. Where HTML is off, the page's own compiling reads it instead. */
export function htmlOfMarkdown(markdown: string, { html }: CompileOptions): string {
  return html === false ? markdown : markdownToHtml(markdown, {}, WORKER_CAPACITY).replace(FENCE_MARKS, '');
}

export function markdownFilter(text: string, run: LiquidRun, { options }: DialectPage): string {
  return htmlOfMarkdown(run.work.handle(text, COST_OF_MARKUP), options);
}

/** A plugin's tag calls the component of its name. Only Markdown with HTML in it can hold one. */
export function componentCall(
  { name, props, body }: { name: string; props: object; body: string | undefined },
  run: LiquidRun,
  { isHtml, options }: DialectPage,
): string {
  const tag = name.replace(/(?:^|[_-]+)(.)/g, (_, letter: string) => letter.toUpperCase());
  if (isHtml || options.html === false || !/^[A-Z][A-Z\d]*[a-z]/.test(tag)) {
    const remedy = 'Write its HTML into the page. In Markdown, such a tag calls the component of its name.';
    run.warn({ code: 'LIQUID_NOT_RUN', message: `The tag {% ${name} %} is a plugin’s, and is left out.`, remedy });
    return body ?? '';
  }
  const opening = [`<${tag}`, ...writtenProps(props)].join(' ');
  return body === undefined ? `${opening} />` : `${opening}>${body}</${tag}>`;
}
