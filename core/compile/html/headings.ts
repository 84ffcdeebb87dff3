import { slug } from 'github-slugger';
import type { Heading } from '../compiled.ts';
import { inlineEnd, plainText } from './plain-text.ts';
import { addAttribute, type HtmlToken } from './tokens.ts';

const GIVEN_ID = /\{:? ?#([^\s{}&<>"]+) ?\}\s*$/;

/** Gives every heading an id that no other element has, and lists them. */
export function anchorHeadings(tokens: readonly HtmlToken[]): Heading[] {
  const taken = new Set<string>();
  const found: { open: HtmlToken; text: string; given: string | undefined }[] = [];
  tokens.forEach((open, index) => {
    if (open.kind !== 'open') return;
    const id = open.attributes?.get('id');
    if (id) taken.add(id);
    if (!/^h[1-6]$/.test(open.name) || id === 'footnote-label') return;
    const inside = tokens.slice(index + 1, headingEnd(tokens, index));
    const given =
      takeGivenId(inside.at(-1)) ?? takeKramdownId(tokens.slice(index + inside.length + 3, index + inside.length + 6));
    found.push({ open, given, text: plainText(inside) });
  });

  const counts = new Map<string, number>();
  function claim(open: HtmlToken, wanted: string): void {
    if (open.attributes?.get('id')) return;
    let id = wanted;
    while (taken.has(id)) {
      const count = (counts.get(wanted) ?? 0) + 1;
      counts.set(wanted, count);
      id = `${wanted}-${count}`;
    }
    taken.add(id);
    addAttribute(open, 'id', id);
  }
  // Given ids go first, so that a heading added above one cannot take it.
  for (const { open, given } of found) if (given) claim(open, given);
  for (const { open, text } of found) claim(open, anchorOf(text));
  return found.map(({ open, text }) => ({ level: Number(open.name[1]), id: open.attributes?.get('id') ?? '', text }));
}

/** The id of the first heading with this text. */
export function anchorOf(text: string): string {
  return slug(text.normalize()) || 'section';
}

function headingEnd(tokens: readonly HtmlToken[], open: number): number {
  for (let index = open + 1; index < tokens.length; index++) {
    const token = tokens[index];
    if (!token || !/^h[1-6]$/.test(token.name)) continue;
    if (token.kind === 'close') return index;
    break;
  }
  return inlineEnd(tokens, open + 1);
}

function takeGivenId(last: HtmlToken | undefined): string | undefined {
  const match = last?.kind === 'text' && !last.context ? GIVEN_ID.exec(last.html) : null;
  if (last && match) last.html = last.html.slice(0, match.index).trimEnd();
  return match?.[1];
}

/** Kramdown gives the id on the line below, which to CommonMark is a paragraph. */
function takeKramdownId(paragraph: HtmlToken[]): string | undefined {
  const id = /^<p>\{: ?#([^\s{}&<>"]+) ?\}<\/p>$/.exec(paragraph.map(({ html }) => html).join(''))?.[1];
  for (const token of id ? paragraph : []) token.html = '';
  return id;
}
