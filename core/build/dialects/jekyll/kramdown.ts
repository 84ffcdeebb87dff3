import { codeTest, replaceInProse } from '../../compile/markdown/code-ranges.ts';
import type { DialectPage } from '../../compile/markdown/dialect.ts';
import type { SourceText } from '../../compile/markdown/source-text.ts';
import { withHtmlBlocks } from './html-blocks.ts';

/** An extension that is never closed runs to the end, so that no opening scans the page in vain. */
const EXTENSION = /\{::(comment|nomarkdown|options)\b([^{}]*)\}(?:(?<=\/\})|([\s\S]*?)(\{:\/(?:\1)?\}|$))/g;
const PARSES_HTML = /\{::options\b[^{}]*parse_block_html=["']?true/;
const FORMULA = /(?<![\\$])\$\$((?:[^$`\n]|\n(?!\s*\n)){1,2000})\$\$/g;
const ESCAPED_FORMULA = /\\\\\(([^`\n]{1,500}?)\\\\\)|\\\\\[([^`$]{1,500}?)\\\\\]/g;
/** A bare `div` kept Markdown from changing a formula. */
const SHIELDED_FORMULA = /^<div>\s*(\$\$[^$]{1,5000}\$\$)\s*<\/div>/gm;
const ROWS = /(?<=^\n?|\n\n)(?: {0,3}\|.*(?:\n|$))+/g;
const RULE = /^[\s|+:=-]*$/;

/** Rewrites what Kramdown reads otherwise than CommonMark does. */
export function withKramdown(source: SourceText, { options }: DialectPage): SourceText {
  const kramdown = options.site?.kramdown as { parse_block_html?: unknown } | undefined;
  const parsesHtml = kramdown?.parse_block_html === true || PARSES_HTML.test(source.text);
  let result = source.text.includes('{::') ? withoutExtensions(source) : source;
  result = replaceInProse(result, /^\^[ \t]*$/gm, () => (options.html === false ? '' : '<!-- -->'));
  // Kramdown overlooks a colon before the closing brace, and some themes teach one.
  result = replaceInProse(result, /(\{: ?[.#][^{}\n]{1,200}) :\}/g, ([, list]) => `${list}}`);
  result = withTables(result);
  if (options.math)
    result = withEscapedMath(withInlineMath(replaceInProse(result, SHIELDED_FORMULA, ([, formula]) => formula)));
  return options.html === false ? result : withHtmlBlocks(result, parsesHtml);
}

function withoutExtensions(source: SourceText): SourceText {
  // One in code must not take in the real ones that follow it.
  const isCode = codeTest(source.text);
  const masked = source.text.replace(/\{::/g, (sign, index: number) => (isCode(index) ? '   ' : sign));
  const edits = [...masked.matchAll(EXTENSION)].flatMap(({ 0: whole, 1: name, 3: body, 4: closing, index }) => {
    if (closing === '') return [];
    const end = index + whole.length;
    const bodyEnd = end - (closing?.length ?? 0);
    const kept = name === 'nomarkdown' ? source.text.slice(bodyEnd - (body?.length ?? 0), bodyEnd) : '';
    return { start: index, end, text: kept };
  });
  return source.edit(edits);
}

/** `$$` within a line of prose is a formula in that line. */
function withInlineMath(source: SourceText): SourceText {
  const { text } = source;
  return replaceInProse(source, FORMULA, ({ 0: whole, 1: tex = '', index }) => {
    const before = text.slice(Math.max(0, index - 80), index).replace(/^[\s\S]*\n/, '');
    const after = text.slice(index + whole.length, index + whole.length + 80);
    const isAlone = /^[\s>]*$/.test(before) && /^[ \t]*(?:\n|$)/.test(after);
    return isAlone || tex.includes('\\begin') ? undefined : `$\`${tex.trim()}\`$`;
  });
}

/** MathJax read `\(x\)` in the finished page, so writers doubled each backslash that Markdown would take. */
function withEscapedMath(source: SourceText): SourceText {
  return replaceInProse(source, ESCAPED_FORMULA, ([, inline, display = '']) => {
    const tex = (inline ?? display).replace(/\\([\\_*{}[\]|])/g, '$1').trim();
    return inline === undefined ? `$$${tex}$$` : `$\`${tex}\`$`;
  });
}

/** Kramdown's tables need no header, may have rules anywhere, and take a rule with any number of cells. */
function withTables(source: SourceText): SourceText {
  if (!source.text.includes('|')) return source;
  return replaceInProse(source, ROWS, ([whole]) => {
    const lines = whole.trimEnd().split('\n');
    const isRule = (line: string) => RULE.test(line) && /[-=]/.test(line);
    const cellsOf = (line: string) =>
      line
        .trim()
        .replace(/^\||\|$/g, '')
        .split(/(?<!\\)\|/);
    const rows = lines.filter((line) => !isRule(line));
    const [first] = rows;
    if (first === undefined) return undefined;
    const below = lines[lines.indexOf(first) + 1] ?? '';
    const hasHeader = isRule(below) && below.includes('-');
    const aligns = hasHeader ? cellsOf(below.replaceAll('+', '|')) : [];
    const count = cellsOf(first).length;
    const rule = Array.from({ length: count }, (_, at) => (/^\s*:?-+:?\s*$/.test(aligns[at] ?? '') ? aligns[at] : '-'));
    const indent = /^ */.exec(first)?.[0];
    const head = hasHeader ? rows.shift() : `${indent}|${' |'.repeat(count)}`;
    return [head, `${indent}|${rule.join('|')}|`, ...rows].join('\n') + whole.slice(whole.trimEnd().length);
  });
}
