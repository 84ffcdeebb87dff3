import { compile } from 'micromark';
import type { CompileOptions } from '../compiled.ts';
import { pairContainers } from './containers.ts';
import { featuresFor } from './features.ts';
import { lineEndingsHtml } from './line-endings.ts';
import { parseMarkdown, parseWhole } from './parse-markdown.ts';
import { simpleBlockHtml } from './simple-blocks.ts';
import { withLineBreaks } from './typography.ts';

const NO_HTML = { disable: { null: ['htmlFlow', 'htmlText'] } };

export function markdownToHtml(markdown: string, options: CompileOptions = {}): string {
  const { html = true, breaks, extensions = [], htmlExtensions = [] } = options;
  const features = featuresFor(markdown).filter((feature) => html || !feature.isHtml);
  const syntax = [...features.map((feature) => feature.syntax), ...(html ? [] : [NO_HTML]), ...extensions];
  // A plugin may give a meaning to any text, so none can be known to be simple.
  let events =
    extensions.length + htmlExtensions.length > 0 ? parseWhole(markdown, syntax) : parseMarkdown(markdown, syntax);
  if (markdown.includes('::')) events = pairContainers(events);
  return compile({
    // Authors are trusted unless the config says otherwise: they write the templates too.
    allowDangerousHtml: html,
    allowDangerousProtocol: html,
    defaultLineEnding: '\n',
    htmlExtensions: [
      simpleBlockHtml,
      lineEndingsHtml,
      ...features.flatMap((feature) => feature.html ?? []),
      ...htmlExtensions,
    ],
  })(breaks ? withLineBreaks(events) : events);
}
