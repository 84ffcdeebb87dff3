import { type HtmlToken, tokenizeHtml } from '../../html/tokens.ts';
import { renderOf } from '../runtime/context.ts';
import type { FilterCall } from './call.ts';

export const REFERENCE = '&(?:[a-zA-Z][a-zA-Z\\d]{1,31}|#\\d{1,7}|#[xX][\\da-fA-F]{1,6});';
/** One character as a reader sees it. */
export const CHARACTER = new RegExp(`${REFERENCE}|.`, 'gsu');

export function tokensOf(call: FilterCall, markup: string): HtmlToken[] {
  if (!markup.includes('<')) return [{ kind: 'text', name: '', html: markup }];
  // Tokenizing is several times slower than the copying that a step is sized for.
  renderOf(call.context).budget.handle(markup.length * 4);
  return tokenizeHtml(markup);
}

export function isShown(token: HtmlToken): boolean {
  return token.kind === 'text' && token.context !== 'hidden';
}
