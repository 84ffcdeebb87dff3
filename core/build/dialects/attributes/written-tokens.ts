import type { HtmlToken } from '../../../foundation/html/tokens.ts';

const VOID = new Set('area br col embed hr img input source track wbr'.split(' '));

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

/** The tokens that a transform has written so far. It knows which element is open, and which has just ended. */
export class WrittenTokens {
  readonly tokens: HtmlToken[] = [];
  readonly #open: number[] = [];
  readonly #starts = new WeakMap<HtmlToken, number>();

  /** Text joins the text before it, so that later steps see it in one piece. */
  add(token: HtmlToken): void {
    const last = this.tokens.at(-1);
    if (token.kind === 'text' && last?.kind === 'text' && !token.output && !last.output) {
      last.html += token.html;
      return;
    }
    if (token.kind === 'open' && (VOID.has(token.name) || token.html.endsWith('/>')))
      this.#starts.set(token, this.tokens.length);
    else if (token.kind === 'open') this.#open.push(this.tokens.length);
    else if (token.kind === 'close' && this.parent?.name === token.name) this.#starts.set(token, this.#open.pop() ?? 0);
    this.tokens.push(token);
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

  trimEnd(): void {
    const last = this.tokens.at(-1);
    if (last?.kind !== 'text') return;
    last.html = last.html.trimEnd();
    if (last.html === '') this.tokens.pop();
  }
}
