import type { Problem } from '../../problems/problem.ts';
import type { CompileOptions } from '../compiled.ts';
import { type HtmlToken, tokenizeHtml } from '../html/tokens.ts';
import { labelTasks, makeTablesScroll } from './accessibility.ts';
import { markAlerts, markDefaultTitles } from './callouts.ts';
import { highlightCodeBlocks } from './code-blocks.ts';
import { fillComponents } from './components.ts';
import { markdownToHtml } from './markdown-to-html.ts';
import { tolerateShortcodes } from './shortcodes.ts';
import { withSnippets } from './snippets.ts';
import { curlQuotes } from './typography.ts';
import { findUnclosed } from './unclosed-html.ts';
import { fillWikiLinks } from './wiki-links.ts';

/** Markdown as HTML tokens. Lines in the warnings count from the start of `markdown`. */
export function compileMarkdown(
  markdown: string,
  options: CompileOptions = {},
): { tokens: HtmlToken[]; warnings: Problem[] } {
  let tokens = tokenizeHtml(markdownToHtml(markdown, options));
  const warnings = [
    ...tolerateShortcodes(tokens, markdown),
    ...findUnclosed(tokens, markdown),
    ...fillComponents(tokens, markdown),
  ];
  fillWikiLinks(tokens);
  markDefaultTitles(tokens);
  markAlerts(tokens);
  tokens = withSnippets(tokens, markdown);
  if (options.typographer) curlQuotes(tokens);
  labelTasks(tokens);
  makeTablesScroll(tokens);
  highlightCodeBlocks(tokens);
  return { tokens, warnings };
}
