import { elements, type HtmlToken, isClose, isOpen } from '../html/tokens.ts';

export const CALLOUT_KINDS = new Set(['note', 'tip', 'important', 'warning', 'caution', 'info', 'danger']);

export function defaultTitle(kind: string): string {
  return kind.charAt(0).toUpperCase() + kind.slice(1);
}

export function calloutOpening(kind: string, title: string): string {
  return `${boxTag(kind)}${TITLE_TAG}${title || defaultTitle(kind)}</p>`;
}

const TITLE_TAG = '<p class="callout-title">';
const boxTag = (kind: string) => `<div class="callout callout-${kind}" role="note">`;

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
    const alone = text.html === marker && isClose(next, 'p') ? next : undefined;
    const isTitle = lineEnd || hardBreak || alone;
    quote.output = [calloutOpening(kind, isTitle ? sameLine : '')];
    closing.output = ['</div>'];
    text.html = (isTitle ? '' : sameLine) + text.html.slice(marker.length);
    for (const dropped of alone ? [gap, paragraph, alone] : hardBreak ? [hardBreak] : []) dropped.output = [];
  }
}
