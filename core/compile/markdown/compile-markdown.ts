import type { Problem } from '../../problems/problem.ts';
import { type HtmlToken, tokenizeHtml } from '../html/tokens.ts';
import { labelTasks, makeTablesScroll } from './accessibility.ts';
import { markAlerts } from './callouts.ts';
import { highlightCodeBlocks } from './code-blocks.ts';
import { markdownToHtml } from './markdown-to-html.ts';
import { tolerateShortcodes } from './shortcodes.ts';
import { findUnclosed } from './unclosed-html.ts';
import { fillWikiLinks } from './wiki-links.ts';

/** Markdown as HTML tokens. Lines in the warnings count from the start of `markdown`. */
export function compileMarkdown(markdown: string): { tokens: HtmlToken[]; warnings: Problem[] } {
  const { html, warnings } = markdownToHtml(markdown);
  const tokens = tokenizeHtml(html);
  warnings.push(...tolerateShortcodes(tokens, markdown), ...findUnclosed(tokens, markdown));
  fillWikiLinks(tokens);
  markAlerts(tokens);
  labelTasks(tokens);
  makeTablesScroll(tokens);
  highlightCodeBlocks(tokens);
  return { tokens, warnings };
}
