import { slug } from 'github-slugger';
import { inlineEnd, isHeading, plainText } from '../../../foundation/html/plain-text.ts';
import { addAttribute, type HtmlToken } from '../../../foundation/html/tokens.ts';
import type { Heading } from '../../../foundation/release/compiled.ts';

const EXPLICIT_ID = /\{:? ?#([^\s{}&<>"]+)((?: +\.[\w-]+)*) ?\}\s*$/;

/** Collects a page's headings, a run of tokens at a time. */
export class Headings {
  readonly #taken = new Set<string>();
  readonly #names: string[] = [];
  readonly #found: { open: HtmlToken; text: string; explicitId: string | undefined }[] = [];
  readonly #counts = new Map<string, number>();

  /** All that a fragment can name on the page. It is complete once the headings are anchored. */
  get targets(): ReadonlySet<string> {
    return new Set([...this.#taken, ...this.#names]);
  }

  read(tokens: readonly HtmlToken[]): void {
    tokens.forEach((open, index) => {
      if (open.kind !== 'open') return;
      const id = open.attributes?.get('id');
      if (id) this.#taken.add(id);
      const name = open.name === 'a' && open.attributes?.get('name');
      if (name) this.#names.push(name);
      if (!isHeading(open) || id === 'footnote-label') return;
      const inside = tokens.slice(index + 1, headingEnd(tokens, index));
      const below = index + inside.length + 3;
      const explicitId = takeExplicitId(open, inside.at(-1)) ?? takeKramdownId(tokens.slice(below, below + 3));
      this.#found.push({ open, explicitId, text: plainText(inside) });
    });
  }

  /** Gives every heading an id that no other element has, and lists them. */
  anchor(): Heading[] {
    // Explicit ids are claimed first, so that a heading added further up cannot take one of them.
    for (const { open, explicitId } of this.#found) if (explicitId) this.#claim(open, explicitId);
    for (const { open, text } of this.#found) this.#claim(open, anchorOf(text));
    return this.#found.map(({ open, text }) => ({
      level: Number(open.name[1]),
      id: open.attributes?.get('id') ?? '',
      text,
    }));
  }

  #claim(open: HtmlToken, wanted: string): void {
    if (open.attributes?.get('id')) return;
    let id = wanted;
    while (this.#taken.has(id)) {
      const count = (this.#counts.get(wanted) ?? 0) + 1;
      this.#counts.set(wanted, count);
      id = `${wanted}-${count}`;
    }
    this.#taken.add(id);
    addAttribute(open, 'id', id);
  }
}

/** The id of the first heading with this text. */
export function anchorOf(text: string): string {
  return slug(text.normalize()) || 'section';
}

function headingEnd(tokens: readonly HtmlToken[], open: number): number {
  for (let index = open + 1; index < tokens.length; index++) {
    const token = tokens[index];
    if (!token || !isHeading(token)) continue;
    if (token.kind === 'close') return index;
    break;
  }
  return inlineEnd(tokens, open + 1);
}

/** Takes `{#id}` from the end of a heading. Classes after the id go to the heading. */
function takeExplicitId(open: HtmlToken, last: HtmlToken | undefined): string | undefined {
  const match = last?.kind === 'text' && !last.context ? EXPLICIT_ID.exec(last.html) : null;
  if (last && match) last.html = last.html.slice(0, match.index).trimEnd();
  const classes = match?.[2]?.replace(/ +\./g, ' ').trim();
  if (classes && !open.attributes?.has('class')) addAttribute(open, 'class', classes);
  return match?.[1];
}

/** Kramdown gives the id on the line below, which to CommonMark is a paragraph. */
function takeKramdownId(paragraph: HtmlToken[]): string | undefined {
  const id = /^<p>\{: ?#([^\s{}&<>"]+) ?\}<\/p>$/.exec(paragraph.map(({ html }) => html).join(''))?.[1];
  if (!id) return undefined;
  for (const token of paragraph) token.html = '';
  return id;
}
