import { compile, parse, postprocess, preprocess } from 'micromark';
import type { Problem } from '../../problems/problem.ts';
import { type HtmlToken, tokenizeHtml } from '../html/tokens.ts';
import { labelTasks, makeTablesScroll } from './accessibility.ts';
import { markAlerts } from './callouts.ts';
import { highlightCodeBlocks } from './code-blocks.ts';
import { pairContainers } from './containers.ts';
import { type Feature, featuresFor } from './features.ts';
import { tolerateShortcodes } from './shortcodes.ts';
import { fillWikiLinks } from './wiki-links.ts';

/** Markdown as HTML tokens. Lines in the warnings count from the start of `markdown`. */
export function compileMarkdown(
  markdown: string,
  features: readonly Feature[] = featuresFor(markdown),
): { tokens: HtmlToken[]; warnings: Problem[] } {
  const warnings: Problem[] = [];
  const parser = parse({ extensions: features.map((feature) => feature.syntax) });
  const events = postprocess(parser.document().write(preprocess()(markdown, undefined, true)));
  const toHtml = compile({
    allowDangerousHtml: true,
    allowDangerousProtocol: true,
    defaultLineEnding: '\n',
    htmlExtensions: features.flatMap((feature) => feature.html ?? []),
  });
  const tokens = tokenizeHtml(toHtml(markdown.includes(':::') ? pairContainers(events, warnings) : events));

  warnings.push(...tolerateShortcodes(tokens, markdown));
  fillWikiLinks(tokens);
  markAlerts(tokens);
  labelTasks(tokens);
  makeTablesScroll(tokens);
  highlightCodeBlocks(tokens);
  return { tokens, warnings };
}
