import type { Event, Token } from 'micromark-util-types';

const FENCE = /^(:{3,})[ \t]*([\w-]*)/;

interface OpenFence {
  token: Token;
  colons: number;
}

/**
 * Gives each opening `:::` fence an end: at its closing fence, or else where the quote or list item that holds it
 * ends, so that the HTML is balanced whatever was typed.
 */
export class ContainerPairs {
  readonly #outerScopes: OpenFence[][] = [];
  #open: OpenFence[] = [];
  #lastEvent: Event | undefined;

  /** The next events of the page, with the ends put in. */
  pair(events: readonly Event[], isLast: boolean): Event[] {
    const paired: Event[] = [];
    for (const event of events) {
      this.#lastEvent = event;
      this.#read(event, paired);
      paired.push(event);
    }
    if (isLast) this.#closeFrom(0, paired);
    return paired;
  }

  #read([side, token, context]: Event, paired: Event[]): void {
    if (token._container && side === 'enter') {
      this.#outerScopes.push(this.#open);
      this.#open = [];
    } else if (token._container) {
      this.#closeFrom(0, paired);
      this.#open = this.#outerScopes.pop() ?? [];
    } else if (token.type === 'listItemPrefix') {
      this.#closeFrom(0, paired);
    } else if (token.type === 'containerFence' && side === 'enter') {
      const [, marker = '', typed = ''] = FENCE.exec(context.sliceSerialize(token)) ?? [];
      const name = typed.toLowerCase();
      if (name) {
        token._containerName = name;
        this.#open.push({ token, colons: marker.length });
      } else if (marker) this.#close(marker.length, paired);
    } else if (token.type === 'htmlFlowData' && side === 'exit' && this.#open.length > 0) {
      // An HTML block runs on to the next blank line, over a closing fence.
      const marker = /^\s*(:{3,})\s*$/.exec(context.sliceSerialize(token))?.[1];
      if (marker) {
        token.type = 'containerMarker';
        this.#close(marker.length, paired);
      }
    }
  }

  #close(colons: number, paired: Event[]): void {
    const sameLength = this.#open.findLastIndex((fence) => fence.colons === colons);
    this.#closeFrom(sameLength === -1 ? this.#open.length - 1 : sameLength, paired);
  }

  #closeFrom(index: number, paired: Event[]): void {
    const context = this.#lastEvent?.[2];
    if (!context) return;
    for (const { token } of this.#open.splice(index).reverse()) {
      const end: Token = { ...token, type: 'containerEnd' };
      paired.push(['enter', end, context], ['exit', end, context]);
    }
  }
}
