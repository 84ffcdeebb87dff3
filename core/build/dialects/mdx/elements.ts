import type { Tag } from './jsx-tag.ts';
import type { Piece } from './pieces.ts';

/** An opening tag is looked for only this far up, so that stray closing tags cost little. */
const MAX_SEARCH = 50;

export interface Element {
  /** The index of its closing tag among the pieces. */
  closing?: number;
  /** The nearest tag around it. */
  outer?: Tag;
}

/** Pairs the tags of a page. */
export function elementsOf(pieces: Piece[]): Map<Tag, Element> {
  const elements = new Map<Tag, Element>();
  const open: Tag[] = [];
  for (const [index, piece] of pieces.entries()) {
    if (piece.kind === 'open' || piece.kind === 'alone') elements.set(piece, { outer: open.at(-1) });
    if (piece.kind === 'open') open.push(piece);
    if (piece.kind !== 'close') continue;
    const near = open.slice(-MAX_SEARCH);
    const at = near.findLastIndex(({ name }) => name === piece.name);
    const [opening] = at === -1 ? [] : open.splice(at - near.length);
    if (opening) elements.set(opening, { ...elements.get(opening), closing: index });
  }
  return elements;
}
