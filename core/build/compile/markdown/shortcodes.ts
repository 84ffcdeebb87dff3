import { lineAt } from '../../../foundation/formats/line-at.ts';
import { decodeEntities, elements, type HtmlToken, isClose, isOpen } from '../../../foundation/html/tokens.ts';
import type { Problem } from '../../../foundation/problems/problem.ts';

const IMPORT = /^import\s[^"']+\sfrom\s+["'][^"']+["'];?$/;
const MAX_WARNINGS = 50;

/**
 * Keeps the prose of a page that was written for another tool, and warns once about each construct that is not run.
 * `warnings` holds the page's warnings so far, keyed by message.
 */
export function tolerateShortcodes(
  tokens: readonly HtmlToken[],
  markdown: string,
  warnings: Map<string, Problem>,
): void {
  function warn(message: string, typed: string): void {
    if (warnings.has(message) || warnings.size >= MAX_WARNINGS) return;
    const remedy = 'Replace it with Markdown or HTML, or put it in backticks to show it as code.';
    const line = lineAt(markdown, markdown.indexOf(typed));
    warnings.set(message, { code: 'UNKNOWN_SHORTCODE', message, remedy, line });
  }

  tokens.forEach((token, index) => {
    if (token.context || token.output) return;
    if (token.kind === 'text' && token.html.startsWith('import ') && dropImports(tokens.slice(index - 1, index + 2))) {
      warn('MDX imports are not run; they were left out.', decodeEntities(token.html.split('\n', 1).join()));
    }
  });
  unwrapVueSlots(tokens);
}

function dropImports(paragraph: HtmlToken[]): boolean {
  const [opening, text, closing] = paragraph;
  if (!isOpen(opening, 'p') || !text || !isClose(closing, 'p')) return false;
  const statements = decodeEntities(text.html).split(/\n(?=import )/);
  if (!statements.every((statement) => IMPORT.test(statement))) return false;
  for (const token of paragraph) token.html = '';
  return true;
}

/** A browser never shows what is inside a `template`. */
function unwrapVueSlots(tokens: readonly HtmlToken[]): void {
  for (const [start, end] of elements(tokens, 'template')) {
    const opening = tokens[start];
    const closing = tokens[end];
    const names = [...(opening?.attributes?.keys() ?? [])];
    if (opening && closing && names.some((name) => /^(?:#|v-)/.test(name))) {
      opening.output = [];
      closing.output = [];
    }
  }
}
