import type { Event, Token } from 'micromark-util-types';

const FENCE = /^(:{3,})[ \t]*([\w-]*)/;

/**
 * Gives each opening `:::` fence an end: at its closing fence, or else where the quote or list item that holds it
 * ends, so that the HTML is balanced whatever was typed.
 */
export function pairContainers(events: readonly Event[]): Event[] {
  const paired: Event[] = [];
  const outerScopes: Token[][] = [];
  let open: Token[] = [];
  const colons = new Map<Token, number>();

  function closeFrom(index: number, [, , context]: Event): void {
    for (const fence of open.splice(index).reverse()) {
      const end: Token = { ...fence, type: 'containerEnd' };
      paired.push(['enter', end, context], ['exit', end, context]);
    }
  }

  function close(length: number, event: Event): void {
    const sameLength = open.findLastIndex((fence) => colons.get(fence) === length);
    closeFrom(sameLength === -1 ? open.length - 1 : sameLength, event);
  }

  for (const event of events) {
    const [side, token, context] = event;
    if (token._container && side === 'enter') {
      outerScopes.push(open);
      open = [];
    } else if (token._container) {
      closeFrom(0, event);
      open = outerScopes.pop() ?? [];
    } else if (token.type === 'listItemPrefix') {
      closeFrom(0, event);
    } else if (token.type === 'containerFence' && side === 'enter') {
      const [, marker = '', typed = ''] = FENCE.exec(context.sliceSerialize(token)) ?? [];
      const name = typed.toLowerCase();
      if (name) {
        token._containerName = name;
        colons.set(token, marker.length);
        open.push(token);
      } else if (marker) close(marker.length, event);
    } else if (token.type === 'htmlFlowData' && side === 'exit' && open.length > 0) {
      // An HTML block runs on to the next blank line, over a closing fence.
      const marker = /^\s*(:{3,})\s*$/.exec(context.sliceSerialize(token))?.[1];
      if (marker) {
        token.type = 'containerMarker';
        close(marker.length, event);
      }
    }
    paired.push(event);
  }
  const last = events.at(-1);
  if (last) closeFrom(0, last);
  return paired;
}
