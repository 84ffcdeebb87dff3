import type { HtmlToken } from '../../../foundation/html/tokens.ts';

/** The last two are the compiler's own marks. */
const VOID = new Set('area br col embed hr img input source track wbr edgefold-title edgefold-component'.split(' '));
/** How many unclosed tags a closing tag may end on its way to its own. */
const MAX_UNCLOSED = 8;
/** How many times over the tokens may be taken out to be wrapped. A wrapper can be wrapped again without end. */
const MAX_WRAPPINGS = 20;

/** An element among the tokens, by the indexes of its first and last. */
export interface Element {
  tag: HtmlToken;
  start: number;
  end: number;
}

export function textToken(html: string): HtmlToken {
  return { kind: 'text', name: '', html };
}

export function isBlank(token: HtmlToken | undefined): boolean {
  return token?.kind === 'text' && token.html.trim() === '';
}

export function isEmptyElement(tag: HtmlToken): boolean {
  return VOID.has(tag.name) || tag.html.endsWith('/>');
}

/** The tokens that a transform has written so far. It knows which element is open, and which has just ended. */
export class WrittenTokens {
  readonly tokens: HtmlToken[] = [];
  readonly #open: number[] = [];
  readonly #starts = new WeakMap<HtmlToken, number>();
  #wrapped = 0;

  /** Text joins the text before it, so that later steps see it in one piece. */
  add(token: HtmlToken): void {
    const last = this.tokens.at(-1);
    if (token.kind === 'text' && last?.kind === 'text' && !token.output && !last.output) {
      last.html += token.html;
      return;
    }
    if (token.kind === 'open' && isEmptyElement(token)) this.#starts.set(token, this.tokens.length);
    else if (token.kind === 'open') this.#open.push(this.tokens.length);
    else if (token.kind === 'close') this.#close(token);
    this.tokens.push(token);
  }

  addAll(tokens: readonly HtmlToken[]): void {
    for (const token of tokens) this.add(token);
  }

  get parent(): HtmlToken | undefined {
    return this.tokens[this.#open.at(-1) ?? -1];
  }

  /** The element that ends with the last token, or with the one before it if `skipsSpace` and the last is blank. */
  ended(skipsSpace: boolean): Element | undefined {
    const end = this.tokens.length - (skipsSpace && isBlank(this.tokens.at(-1)) ? 2 : 1);
    const last = this.tokens[end];
    const start = (last && this.#starts.get(last)) ?? -1;
    const tag = this.tokens[start];
    return tag && { tag, start, end };
  }

  /** The tokens from this index on, which are taken out. They must hold no element that is still open. */
  takeFrom(index: number): HtmlToken[] {
    return this.tokens.splice(index);
  }

  /** Takes out the element that has just ended, so that it can be put into another. */
  takeEnded(): HtmlToken[] {
    const element = this.ended(true);
    if (!element || this.#wrapped > MAX_WRAPPINGS * this.tokens.length) return [];
    this.#wrapped += this.tokens.length - element.start;
    return this.takeFrom(element.start);
  }

  /** Takes the closing tag off the element that has just ended, so that more can be added to it. */
  reopen(): void {
    const element = this.ended(true);
    if (!element) return;
    this.takeFrom(element.end);
    this.#open.push(element.start);
  }

  trimEnd(): void {
    const last = this.tokens.at(-1);
    if (last?.kind !== 'text') return;
    last.html = last.html.trimEnd();
    if (last.html === '') this.tokens.pop();
  }

  #close(closing: HtmlToken): void {
    const nearest = this.#open.slice(-MAX_UNCLOSED);
    const at = nearest.findLastIndex((index) => this.tokens[index]?.name === closing.name);
    if (at === -1) return;
    this.#starts.set(closing, nearest[at] ?? 0);
    this.#open.length -= nearest.length - at;
  }
}
