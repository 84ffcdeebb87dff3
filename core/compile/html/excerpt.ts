import { inlineEnd, plainText } from './plain-text.ts';
import { type HtmlToken, isOpen } from './tokens.ts';

const LENGTH = 300;
const MORE = /^<!--\s*more\s*-->$/i;
/** Their paragraphs are about something else than the page. */
const ASIDES = new Set(['aside', 'blockquote', 'details', 'figure', 'footer', 'li', 'nav', 'table', 'template']);
/** Other tools' shortcodes, Kramdown's attribute lists and comments in MDX. */
const NOT_PROSE = /\{%[^{}]*%\}|\{\{[<%][^{}]*\}\}|\{:[^{}]*\}|\{\/\*[^{}]*\*\/\}/g;

export function excerptOf(tokens: readonly HtmlToken[]): string {
  const more = tokens.findIndex((token) => token.kind === 'other' && MORE.test(token.html));
  return more === -1 ? shorten(firstParagraph(tokens)) : prose(withoutTitle(tokens.slice(0, more)));
}

function firstParagraph(tokens: readonly HtmlToken[]): string {
  let aside: { name: string; depth: number } | undefined;
  let firstInAside = '';
  for (const [index, token] of tokens.entries()) {
    if (aside && token.name === aside.name) {
      aside.depth += token.kind === 'open' ? 1 : -1;
      if (aside.depth === 0) aside = undefined;
    } else if (!aside && token.kind === 'open' && (ASIDES.has(token.name) || token.attributes?.has('role'))) {
      if (ASIDES.has(token.name) || token.attributes?.get('role') === 'note') aside = { name: token.name, depth: 1 };
    }
    if (!isOpen(token, 'p') || token.attributes?.get('class') === 'callout-title' || (aside && firstInAside)) continue;
    const text = prose(tokens.slice(index + 1, inlineEnd(tokens, index + 1)));
    if (!/[\p{L}\p{N}]/u.test(text)) continue;
    if (!aside) return text;
    firstInAside = text;
  }
  return firstInAside;
}

function prose(tokens: readonly HtmlToken[]): string {
  const cleaned = tokens.map((token) =>
    token.kind === 'text' && !token.context ? { ...token, html: token.html.replace(NOT_PROSE, '') } : token,
  );
  return plainText(cleaned);
}

/** A list shows the title next to the excerpt already. */
function withoutTitle(tokens: readonly HtmlToken[]): readonly HtmlToken[] {
  const first = tokens.findIndex((token) => token.html.trim() !== '');
  return isOpen(tokens[first], 'h1') ? tokens.slice(inlineEnd(tokens, first + 1)) : tokens;
}

function shorten(text: string): string {
  if (text.length <= LENGTH) return text;
  const space = text.lastIndexOf(' ', LENGTH);
  // Chinese, Japanese and Thai may have no space anywhere near.
  const cut = space > LENGTH * 0.8 ? text.slice(0, space) : text.slice(0, LENGTH).replace(/[\ud800-\udbff]$/, '');
  return `${cut.replace(/[\s,;:.、，。–—-]+$/, '')}…`;
}
