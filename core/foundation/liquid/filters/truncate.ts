import { escapeHtml, Html } from '../../html/html.ts';
import type { HtmlToken } from '../../html/tokens.ts';
import { like, markupOf, numberOf, stringOf, textOf } from '../runtime/values.ts';
import { callLiquidJs, type FilterCall, type OwnFilter } from './call.ts';
import { CHARACTER, isShown, tokensOf } from './markup.ts';

const VOID = new Set('area base br col embed hr img input link meta source track wbr'.split(' '));
const WORD = /\S+/g;

/**
 * If `html` shows more than `limit` units (characters or words), cuts it after `keep` units and closes the elements
 * that are open at the cut.
 */
function cut(call: FilterCall, html: Html, unit: RegExp, limit: number, keep: number, ending: unknown): Html {
  const tokens = tokensOf(call, html.markup);
  let seen = 0;
  let last = { token: 0, end: 0 };
  for (const [index, token] of tokens.entries()) {
    for (const match of isShown(token) ? token.html.matchAll(unit) : []) {
      seen++;
      if (seen <= keep) last = { token: index, end: match.index + match[0].length };
      if (seen <= limit) continue;
      const before = tokens.slice(0, last.token);
      const kept = before.map((whole) => whole.html).join('') + tokens[last.token]?.html.slice(0, last.end);
      return like(html, kept + markupOf(ending) + closingTags(before));
    }
  }
  return html;
}

function closingTags(tokens: readonly HtmlToken[]): string {
  const open: string[] = [];
  for (const { kind, name, html } of tokens) {
    if (kind === 'open' && !VOID.has(name) && !html.endsWith('/>')) open.push(name);
    if (kind === 'close' && open.includes(name)) open.length = open.lastIndexOf(name);
  }
  return open.reduce((tags, name) => `</${name}>${tags}`, '');
}

/** If the ending is markup, text is escaped and cut as markup too. */
function subjectOf(input: unknown, ending: unknown): string | Html {
  const subject = stringOf(input);
  return typeof subject === 'string' && ending instanceof Html ? new Html(escapeHtml(subject)) : subject;
}

export const TRUNCATE_FILTERS: Record<string, OwnFilter> = {
  truncate: (call, input, length = 50, ending = '...') => {
    const subject = subjectOf(input, ending);
    const limit = numberOf(length);
    if (typeof subject === 'string') return callLiquidJs(call, 'truncate', subject, limit, textOf(ending));
    const shown = tokensOf(call, markupOf(ending)).filter(isShown);
    const reserved = shown.flatMap((token) => token.html.match(CHARACTER) ?? []).length;
    return cut(call, subject, CHARACTER, limit, limit - reserved, ending);
  },
  truncatewords: (call, input, words = 15, ending = '...') => {
    const subject = subjectOf(input, ending);
    const limit = Math.max(numberOf(words), 1);
    if (typeof subject !== 'string') return cut(call, subject, WORD, limit, limit, ending);
    // LiquidJS adds the ending when only white space follows, as it does after `strip_html`.
    return callLiquidJs(call, 'truncatewords', subject.trimEnd(), limit, textOf(ending));
  },
};
