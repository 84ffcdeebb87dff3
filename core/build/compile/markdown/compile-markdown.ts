import type { Capacity } from '../../../foundation/formats/capacity.ts';
import { forEachRun, requireTokensFit } from '../../../foundation/html/runs.ts';
import type { HtmlToken } from '../../../foundation/html/tokens.ts';
import type { Problem } from '../../../foundation/problems/problem.ts';
import type { CompileOptions } from '../../../foundation/release/compiled.ts';
import { BodyReader, type ReadBody } from '../html/read-body.ts';
import { labelTasks, makeTablesScroll } from './accessibility.ts';
import { markAlerts, markDefaultTitles } from './callouts.ts';
import { joinCjkLines } from './cjk-lines.ts';
import { writeCodeBlocks } from './code-blocks.ts';
import { Components } from './components.ts';
import { withDiagrams } from './diagrams.ts';
import type { Dialect } from './dialect.ts';
import { ForeignSyntax, type PageDialects } from './foreign-syntax.ts';
import { Formulas, hasFormulas } from './formulas.ts';
import { markdownToHtml } from './markdown-to-html.ts';
import { noticeOfMath } from './math-notice.ts';
import { tolerateShortcodes } from './shortcodes.ts';
import { withSnippets } from './snippets.ts';
import { curlQuotes } from './typography.ts';
import { findUnclosed } from './unclosed-html.ts';
import { fillWikiLinks } from './wiki-links.ts';

/** Lines in the body and in the warnings count from the start of `markdown`. */
export function compileMarkdown(
  markdown: string,
  ownOptions: CompileOptions,
  capacity: Capacity,
  dialects: PageDialects,
): ReadBody & { warnings: Problem[] } {
  const options = withSyntaxOf(dialects.on, markdown, ownOptions);
  const foreign = new ForeignSyntax(markdown, dialects);
  const ofDialects = new Map<string, Problem>();
  const warn = (problem: Problem) => void ofDialects.set(problem.message, ofDialects.get(problem.message) ?? problem);
  const page = { markdown, options, warn };
  const reader = new BodyReader(capacity);
  const components = new Components(markdown);
  const shortcodes = new Map<string, Problem>();
  const unclosed: Problem[] = [];
  const inCode: Problem[] = [];
  const notices = options.math === undefined ? noticeOfMath(markdown, options, capacity) : [];
  const html = markdownToHtml(markdown, options, capacity);
  const formulas = options.math && hasFormulas(html) ? new Formulas(markdown, capacity) : undefined;
  formulas?.readLabels(html);
  const hasDiagrams = options.mermaid !== false && /language-mermaid/i.test(html);
  // Runs wait here until every component in them has closed.
  let pending: HtmlToken[] = [];
  forEachRun(html, capacity, (tokens, isLast) => {
    const withMath = formulas?.fill(tokens) ?? tokens;
    let run = hasDiagrams ? withDiagrams(withMath, markdown, notices) : withMath;
    for (const { transform } of dialects.on) run = transform?.(run, page) ?? run;
    tolerateShortcodes(run, markdown, shortcodes);
    if (isLast) unclosed.push(...findUnclosed(run, markdown));
    for (const token of run) pending.push(token);
    requireTokensFit(pending, capacity);
    components.fill(pending, pending.length - run.length);
    if (isLast) components.endUnclosed(pending);
    if (components.isOpen) return;
    reader.read(decorated(pending, markdown, options, inCode, foreign), isLast);
    pending = [];
  });
  makeTablesScroll(reader.tokens);
  return {
    ...reader.finish(),
    warnings: [
      ...ofDialects.values(),
      ...foreign.warnings,
      ...shortcodes.values(),
      ...unclosed,
      ...inCode,
      ...components.warnings,
      ...notices,
      ...(formulas?.warnings ?? []),
    ],
  };
}

function withSyntaxOf(dialects: Dialect[], markdown: string, options: CompileOptions): CompileOptions {
  if (dialects.length === 0) return options;
  const features = dialects
    .flatMap((dialect) => dialect.features ?? [])
    .filter(({ mayApply }) => mayApply(markdown, options));
  return {
    ...Object.assign({}, ...dialects.map((dialect) => dialect.options)),
    ...options,
    extensions: [...features.map(({ syntax }) => syntax), ...(options.extensions ?? [])],
    htmlExtensions: [...features.flatMap(({ html }) => html ?? []), ...(options.htmlExtensions ?? [])],
  };
}

function decorated(
  run: HtmlToken[],
  markdown: string,
  options: CompileOptions,
  warnings: Problem[],
  foreign: ForeignSyntax,
): HtmlToken[] {
  fillWikiLinks(run);
  markDefaultTitles(run);
  markAlerts(run);
  const tokens = withSnippets(run, markdown);
  foreign.read(tokens);
  joinCjkLines(tokens);
  if (options.typographer) curlQuotes(tokens);
  labelTasks(tokens);
  writeCodeBlocks(tokens, warnings, options.markComments);
  return tokens;
}
