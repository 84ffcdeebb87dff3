import { escapeHtml } from '../../../foundation/html/html.ts';
import { isHeading } from '../../../foundation/html/plain-text.ts';
import { forEachToken, type HtmlToken } from '../../../foundation/html/tokens.ts';
import type { Body, Part } from '../../../foundation/release/compiled.ts';
import { decodeLeniently } from '../../../foundation/urls/address.ts';
import { idFinder } from '../../../foundation/urls/fragment.ts';

/** Stands for a part that is not a string while the HTML is cut. */
const PLACEHOLDER = /\0(\d+)\0/;
/** The elements that a heading or a block with an id may lie in, or be. */
const CONTAINER = /^(?:blockquote|details|div|section|aside|[oud]l|li|dd|p|table)$/;
const OWN_ID = /(<(?:h[1-6]|p|li|div|span)\b[^<>]*?) id="(?!user-content-fn|footnote-label)[^"]*"/g;

/**
 * The parts of a body that are shown in another page: all, the section under a heading, or the block with an id.
 * Nothing if there is no such heading or block. `url` is that of the body's own page.
 */
export function embeddedParts({ parts, headings }: Body, fragment: string, url: string): Part[] | undefined {
  const whole = parts.map((part, at) => (typeof part === 'string' ? part.replaceAll('\0', '') : `\0${at}\0`)).join('');
  const wanted = decodeLeniently(fragment.slice(1));
  const ids = headings.map(({ id }) => id);
  const id = wanted.startsWith('^') || ids.includes(wanted) ? wanted : idFinder(ids)(wanted);
  const html = wanted === '' ? whole : id && cut(whole, id);
  if (html === undefined) return undefined;
  const ownLinks = html.includes('<section data-footnotes') ? / href="#(?!user-content-fn)/g : / href="#/g;
  const pieces = html
    .replace(OWN_ID, '$1')
    // Only the page's own title is at the first level.
    .replace(/(?<=<\/?h)1(?=[\s>])/g, '2')
    .replace(ownLinks, () => ` href="${escapeHtml(url)}#`)
    .split(PLACEHOLDER);
  return withComponentsEnded(pieces.map((piece, at) => (at % 2 === 0 ? piece : (parts[Number(piece)] ?? ''))));
}

function cut(html: string, id: string): string | undefined {
  let first: HtmlToken | undefined;
  let kept = '';
  let depth = 0;
  let isDone = false;
  forEachToken(html, (token) => {
    if (!first && token.attributes?.get('id') === id) first = token;
    if (!first || isDone) return;
    const isSection = isHeading(first);
    const isNextSection = token !== first && token.kind === 'open' && isHeading(token) && token.name <= first.name;
    isDone = isSection && depth === 0 && (isNextSection || token.attributes?.has('data-footnotes') === true);
    if (CONTAINER.test(token.name)) depth += token.kind === 'open' ? 1 : -1;
    if (isDone || depth < 0) isDone = true;
    else kept += token.html;
    if (!isSection && depth === 0) isDone = true;
  });
  return first && (first.name === 'li' ? `<ul>${kept}</ul>` : kept);
}

function withComponentsEnded(parts: Part[]): Part[] {
  let open = 0;
  for (const part of parts) {
    if (typeof part !== 'string' && part.slot === 'component') open++;
    if (typeof part !== 'string' && part.slot === 'end' && open > 0) open--;
  }
  return [...parts, ...Array.from({ length: open }, (): Part => ({ slot: 'end', fallback: '' }))];
}
