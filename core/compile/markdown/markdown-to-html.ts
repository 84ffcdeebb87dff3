import { compile } from 'micromark';
import type { Problem } from '../../problems/problem.ts';
import { pairContainers } from './containers.ts';
import { featuresFor } from './features.ts';
import { lineEndingsHtml } from './line-endings.ts';
import { parseMarkdown } from './parse-markdown.ts';
import { simpleBlockHtml } from './simple-blocks.ts';

export function markdownToHtml(markdown: string): { html: string; warnings: Problem[] } {
  const warnings: Problem[] = [];
  const features = featuresFor(markdown);
  const extensions = features.map((feature) => feature.syntax);
  const events = parseMarkdown(markdown, extensions);
  const toHtml = compile({
    // Authors are trusted: they write the templates too.
    allowDangerousHtml: true,
    allowDangerousProtocol: true,
    defaultLineEnding: '\n',
    htmlExtensions: [simpleBlockHtml, lineEndingsHtml, ...features.flatMap((feature) => feature.html ?? [])],
  });
  return { html: toHtml(markdown.includes(':::') ? pairContainers(events, warnings) : events), warnings };
}
