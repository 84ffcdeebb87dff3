import { elements, type HtmlToken, isClose, isOpen, tokenizeHtml } from '../../../foundation/html/tokens.ts';
import { CALLOUT_KINDS, calloutOpening, defaultTitleMark } from '../../compile/markdown/callouts.ts';
import { isEmptyElement, textToken } from '../attributes/written-tokens.ts';
import { capitalized } from '../text/words.ts';

/** The kind whose colour each other type takes. A type that is not here is shown as a note. */
const KINDS = new Map(
  Object.entries({
    info: ['abstract', 'summary', 'tldr', 'todo'],
    tip: ['hint', 'success', 'check', 'done'],
    warning: ['question', 'help', 'faq', 'attention'],
    danger: ['failure', 'fail', 'missing', 'error', 'bug'],
    important: ['example'],
  }).flatMap(([kind, types]) => types.map((type) => [type, kind] as const)),
);
const MARKER = /^\[!([^\]|\n]+)(?:\|[^\]\n]*)?\]([-+]?)[ \t]*/;

/** Turns each quote that opens with `[!type]` into a callout, whose title is the rest of that line. */
export function withCallouts(tokens: HtmlToken[]): HtmlToken[] {
  const replaced = new Map<number, HtmlToken[]>();
  for (const [start, end] of elements(tokens, 'blockquote')) {
    const [paragraph, text] = tokens.slice(start + 2, start + 4);
    const marker = isOpen(paragraph, 'p') && text?.kind === 'text' && !text.context && MARKER.exec(text.html);
    if (!marker) continue;
    text.html = text.html.slice(marker[0].length);
    const { title, rest, last } = firstLine(tokens, start + 3);
    const type = marker[1]?.trim().toLowerCase() ?? '';
    const kind = CALLOUT_KINDS.has(type) ? type : (KINDS.get(type) ?? 'note');
    const [opening, afterTitle, closing] = marker[2]
      ? [
          `<details class="callout callout-${kind}"${marker[2] === '+' ? ' open' : ''}><summary class="callout-title">`,
          '</summary>',
          '</details>',
        ]
      : [calloutOpening(kind), '</p>', '</div>'];
    const shown = title.some(({ html }) => html.trim() !== '') ? title : defaultTitle(type);
    for (let at = start; at <= last; at++) replaced.set(at, []);
    replaced.set(start, [
      ...tokenizeHtml(opening),
      ...shown,
      ...tokenizeHtml(afterTitle),
      ...(rest ? [textToken('\n'), paragraph, ...rest] : []),
    ]);
    replaced.set(end, tokenizeHtml(closing));
  }
  return replaced.size > 0 ? tokens.flatMap((token, index) => replaced.get(index) ?? token) : tokens;
}

/** A paragraph's first line, and the index of the token that ends it. `rest` is what that token has of the next line. */
function firstLine(tokens: HtmlToken[], start: number): { title: HtmlToken[]; rest?: HtmlToken[]; last: number } {
  const title: HtmlToken[] = [];
  let depth = 0;
  for (let last = start; last < tokens.length; last++) {
    const token = tokens[last] as HtmlToken;
    if (isClose(token, 'p')) return { title, last };
    const lineEnd = token.kind === 'text' && depth === 0 ? token.html.indexOf('\n') : -1;
    if (lineEnd !== -1) {
      const line = [
        ...(isOpen(title.at(-1), 'br') ? title.slice(0, -1) : title),
        textToken(token.html.slice(0, lineEnd)),
      ];
      const rest = token.html.slice(lineEnd + 1);
      return { title: line, rest: rest ? [textToken(rest)] : [], last };
    }
    if (token.kind === 'open' && !isEmptyElement(token)) depth++;
    if (token.kind === 'close') depth--;
    title.push(token);
  }
  return { title, last: tokens.length - 1 };
}

function defaultTitle(type: string): HtmlToken[] {
  if (CALLOUT_KINDS.has(type)) return tokenizeHtml(defaultTitleMark(type));
  return [textToken(capitalized(type.replaceAll('-', ' ')))];
}
