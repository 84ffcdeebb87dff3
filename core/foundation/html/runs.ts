import { type Capacity, overCapacity } from '../formats/capacity.ts';
import { isBlock, isHeading } from './plain-text.ts';
import { forEachToken, type HtmlToken, tokenizeHtml } from './tokens.ts';

const MORE_ANYWHERE = /<!--\s*more\s*-->/gi;
const USUAL_TOKEN_LENGTH = 8;
/** Compile steps match these tags in pairs, or read what is between them, so a run must not end inside one. */
const NESTING = new Set(['blockquote', 'template']);
/** The same, for tags that do not nest. */
const NOT_NESTING = new Set(['a', 'pre']);

/**
 * Calls `visit` with a page's tokens, one run at a time. A run ends between a block's closing tag and the next block's
 * opening tag, where no compile step needs to see a token's neighbours.
 */
export function forEachRun(html: string, capacity: Capacity, visit: (run: HtmlToken[], isLast: boolean) => void): void {
  if (html.length < capacity.runTokens * USUAL_TOKEN_LENGTH) {
    visit(tokenizeHtml(html), true);
    return;
  }
  const excerptEnd = afterLastMore(html);
  const depths = new Map<string, number>();
  let run: HtmlToken[] = [];
  let offset = 0;
  forEachToken(html, (token) => {
    if (run.length >= capacity.runTokens && depths.size === 0 && offset >= excerptEnd && isBetweenBlocks(run, token)) {
      visit(run, false);
      run = [];
    }
    trackDepths(token, depths);
    offset += token.html.length;
    run.push(token);
    requireTokensFit(run, capacity);
  });
  visit(run, true);
}

export function requireTokensFit(tokens: readonly HtmlToken[], { heldTokens }: Capacity): void {
  if (tokens.length > heldTokens)
    throw overCapacity(`One quote, component or other element holds over ${heldTokens} tags and pieces of text`);
}

/** Keeps an entry for each kind of element that is open. */
function trackDepths(token: HtmlToken, depths: Map<string, number>): void {
  const name = isHeading(token) ? 'heading' : token.name;
  const nests = NESTING.has(name);
  if (!nests && !NOT_NESTING.has(name) && !isHeading(token)) return;
  const previous = nests ? (depths.get(name) ?? 0) : 0;
  const depth = token.kind === 'open' ? previous + 1 : previous - 1;
  if (depth > 0) depths.set(name, depth);
  else depths.delete(name);
}

function isBetweenBlocks(run: readonly HtmlToken[], next: HtmlToken): boolean {
  if (next.kind !== 'open' || next.context || !isBlock(next)) return false;
  const last = run.at(-1);
  const closing = last?.kind === 'text' && last.html.trim() === '' ? run.at(-2) : last;
  // The paragraph below a heading may give the heading its id.
  return closing?.kind === 'close' && isBlock(closing) && !(next.name === 'p' && run.slice(-3).some(isHeading));
}

/** The offset just after the last `<!--more-->`, or 0 if there is none. */
function afterLastMore(html: string): number {
  let end = 0;
  for (const match of html.matchAll(MORE_ANYWHERE)) end = match.index + match[0].length;
  return end;
}
