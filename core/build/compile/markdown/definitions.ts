import { normalizeIdentifier } from 'micromark-util-normalize-identifier';
import type { Event, ParseContext } from 'micromark-util-types';
import { type Capacity, overCapacity } from '../../../foundation/formats/capacity.ts';

/** Every definition of a link or a footnote has this after its label. */
export const DEFINITION_SIGN = ']:';

/**
 * The labels that a page defines. micromark notes them too, but also from the ends of pieces and from trials of cuts,
 * where a line can look like a definition and not be one.
 */
export class Labels {
  readonly #links = new Set<string>();
  readonly #footnotes = new Set<string>();

  add(events: readonly Event[]): void {
    for (const [side, token, context] of events) {
      if (side === 'exit') continue;
      if (token.type === 'definitionLabelString') this.#links.add(normalizeIdentifier(context.sliceSerialize(token)));
      if (token.type === 'gfmFootnoteDefinitionLabelString')
        this.#footnotes.add(normalizeIdentifier(context.sliceSerialize(token)));
    }
  }

  /** Replaces what the parser has noted. */
  applyTo(parser: ParseContext): void {
    parser.defined = [...this.#links];
    parser.gfmFootnotes = [...this.#footnotes];
  }
}

/** Separates the events of link definitions from all the others. */
export function splitDefinitions(events: readonly Event[]): { definitions: Event[]; others: Event[] } {
  const definitions: Event[] = [];
  const others: Event[] = [];
  let isInside = false;
  for (const event of events) {
    const isEdge = event[1].type === 'definition';
    if (isEdge) isInside = event[0] === 'enter';
    if (isEdge || isInside) definitions.push(event);
    else others.push(event);
  }
  return { definitions, others };
}

/**
 * Returns a function that checks each batch of a page's events. Every use of a link definition repeats its text, so a
 * short page could otherwise produce any amount of HTML.
 */
export function referenceGuard({ htmlLength }: Capacity): (events: readonly Event[]) => void {
  const lengths = new Map<string, number>();
  let repeated = 0;
  return (events) => {
    if (htmlLength === Infinity) return;
    let length = 0;
    for (const [side, token, context] of events) {
      if (side === 'enter' && token.type === 'definition') length = token.end.offset - token.start.offset;
      if (side === 'exit' || token.type !== 'definitionLabelString') continue;
      const label = normalizeIdentifier(context.sliceSerialize(token));
      if (!lengths.has(label)) lengths.set(label, length);
    }
    if (lengths.size === 0) return;
    for (const [side, token, context] of events) {
      if (side === 'exit' || (token.type !== 'labelText' && token.type !== 'referenceString')) continue;
      repeated += lengths.get(normalizeIdentifier(context.sliceSerialize(token))) ?? 0;
      if (repeated > htmlLength)
        throw overCapacity(`By this line the links have over ${htmlLength} characters`, token.start.line);
    }
  };
}
