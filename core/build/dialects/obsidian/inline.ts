import { isBlock } from '../../../foundation/html/plain-text.ts';
import { decodeEntities, type HtmlToken, isOpen } from '../../../foundation/html/tokens.ts';
import { withoutSize } from '../../compile/markdown/wiki-links.ts';
import { setAttributes } from '../attributes/attributes.ts';
import { isEmptyElement, textToken } from '../attributes/written-tokens.ts';
import { HASHTAG, HIGHLIGHT_SIGN } from './inline-syntax.ts';

/** Makes a `<mark>` of each pair of `==` within one element. A sign with no partner is text. */
export function pairHighlights(tokens: HtmlToken[]): void {
  /** For each open element, the index of the sign that waits for a partner in it. */
  let waiting: (number | undefined)[] = [undefined];
  tokens.forEach((token, index) => {
    if (token.name !== HIGHLIGHT_SIGN) {
      if (isBlock(token)) waiting = [undefined];
      else if (token.kind === 'open' && !isEmptyElement(token)) waiting.push(undefined);
      else if (token.kind === 'close' && waiting.length > 1) waiting.pop();
      return;
    }
    tokens[index] = { ...textToken('=='), context: token.context };
    if (token.context) return;
    const opening = waiting.at(-1);
    const closes = opening !== undefined && token.attributes?.has('close');
    if (closes) {
      tokens[opening] = { kind: 'open', name: 'mark', html: '<mark>' };
      tokens[index] = { kind: 'close', name: 'mark', html: '</mark>' };
    }
    if (closes || token.attributes?.has('open')) waiting[waiting.length - 1] = closes ? undefined : index;
  });
}

/** Makes an insert of each `#tag`, unless raw HTML put it in code or it is inside a link. */
export function fillHashtags(tokens: readonly HtmlToken[]): void {
  let inLink = false;
  tokens.forEach((token, index) => {
    if (token.name === 'a') inLink = token.kind === 'open';
    if (token.name === HASHTAG) token.output = [];
    if (token.context === 'hidden') token.html = withoutMarks(token.html);
    if (token.kind !== 'text' || token.context || inLink || !isOpen(tokens[index - 1], HASHTAG)) return;
    token.output = [{ slot: 'tag', name: decodeEntities(token.html).slice(1).normalize(), fallback: token.html }];
  });
}

function withoutMarks(html: string): string {
  return html
    .replace(new RegExp(`</?${HASHTAG}>`, 'g'), '')
    .replace(new RegExp(`<${HIGHLIGHT_SIGN}[a-z ]*>`, 'g'), '==');
}

/** Reads the size in `![text|300x200](cat.png)`. */
export function sizeImages(tokens: readonly HtmlToken[]): void {
  for (const image of tokens.filter((token) => isOpen(token, 'img'))) {
    const { label, size } = withoutSize(image.attributes?.get('alt')?.split('|') ?? []);
    if (size) setAttributes(image, [['alt', label], ...Object.entries(size)], false);
  }
}
