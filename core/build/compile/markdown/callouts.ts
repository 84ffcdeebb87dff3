import { elements, type HtmlToken, isClose, isOpen } from '../../../foundation/html/tokens.ts';
import type { Part } from '../../../foundation/release/compiled.ts';

export const CALLOUT_KINDS = new Set(['note', 'tip', 'important', 'warning', 'caution', 'info', 'danger']);

const TITLE_MARK = 'edgefold-title';

/** A callout's HTML, up to where the text of its title starts. */
export function calloutOpening(kind: string): string {
  return `<div class="callout callout-${kind}" role="note"><p class="callout-title">`;
}

export function defaultTitleMark(kind: string): string {
  return `<${TITLE_MARK} kind="${kind}">`;
}

export function markDefaultTitles(tokens: readonly HtmlToken[]): void {
  for (const token of tokens)
    if (token.name === TITLE_MARK) token.output = [defaultTitle(token.attributes?.get('kind') ?? '')];
}

/** A slot, so that the title is shown in the reader's language. */
function defaultTitle(kind: string): Part {
  const word = kind.replace(/\W/g, '');
  return { slot: 'words', key: `callout.${word}`, fallback: word.charAt(0).toUpperCase() + word.slice(1) };
}

/** Turns quotes that open with `[!NOTE]` into callouts. The rest of that line, if it is plain text, is the title. */
export function markAlerts(tokens: readonly HtmlToken[]): void {
  for (const [start, end] of elements(tokens, 'blockquote')) {
    const [quote, gap, paragraph, text, next] = tokens.slice(start, start + 5);
    const closing = tokens[end];
    if (!quote || !closing || gap?.html !== '\n' || !isOpen(paragraph, 'p') || text?.kind !== 'text') continue;
    const [marker, typed = '', sameLine = '', lineEnd] = /^\[!(\w+)\][-+]?[ \t]*(.*)(\n)?/.exec(text.html) ?? [];
    const kind = typed.toLowerCase();
    if (!marker || !CALLOUT_KINDS.has(kind)) continue;

    const hardBreak = !lineEnd && isOpen(next, 'br') ? next : undefined;
    const paragraphEnd = text.html === marker && isClose(next, 'p') ? next : undefined;
    const isTitle = lineEnd || hardBreak || paragraphEnd;
    const title = isTitle && sameLine ? sameLine : defaultTitle(kind);
    quote.output = [calloutOpening(kind), title, '</p>'];
    closing.output = ['</div>'];
    text.html = (isTitle ? '' : sameLine) + text.html.slice(marker.length);
    if (paragraphEnd) {
      for (const dropped of [gap, paragraph, paragraphEnd]) dropped.output = [];
    } else if (hardBreak) {
      hardBreak.output = [];
    }
  }
}
