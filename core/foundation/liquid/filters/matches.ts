import { Html } from '../../html/html.ts';
import { checkListLength } from '../runtime/budget.ts';
import { renderOf } from '../runtime/context.ts';
import { decode } from '../runtime/values.ts';
import type { FilterCall } from './call.ts';
import { REFERENCE, tokensOf } from './markup.ts';

export type Span = [start: number, end: number];

/** Where a match may begin and end: anywhere, outside tags, or also within one attribute value. */
export type Reach = 'anywhere' | 'text' | 'values';

const REFERENCE_HERE = new RegExp(REFERENCE, 'y');
const IN_TAG = 1;
const IN_VALUE = 2;

export function matchesInText(text: string, pattern: string): Span[] {
  const spans: Span[] = [];
  for (let at = text.indexOf(pattern); pattern && at >= 0; at = text.indexOf(pattern, at + pattern.length)) {
    spans.push([at, at + pattern.length]);
    checkListLength(spans.length);
  }
  return spans;
}

/**
 * Finds `pattern` in markup, never within a character reference. An `Html` pattern must match as it is written; a text
 * pattern also matches its escaped form.
 */
export function matchesInMarkup(call: FilterCall, { markup }: Html, pattern: string | Html, reach: Reach): Span[] {
  const sought = pattern.toString();
  const { budget } = renderOf(call.context);
  const spans: Span[] = [];
  let zones: Uint8Array | undefined;
  budget.handle(markup.length * 2);
  for (let at = 0; sought && at < markup.length; ) {
    const end = markup[at] === sought[0] || markup[at] === '&' ? matchEnd(at) : undefined;
    if (end !== undefined && isInReach(at, end)) {
      spans.push([at, end]);
      checkListLength(spans.length);
      at = end;
    } else {
      at = unitEnd(markup, at);
    }
  }
  return spans;

  function matchEnd(start: number): number | undefined {
    let at = start;
    for (let index = 0; index < sought.length; ) {
      budget.spend(1 / 8);
      const end = unitEnd(markup, at);
      const unit = pattern instanceof Html ? markup.slice(at, end) : decode(markup.slice(at, end));
      if (!unit || !sought.startsWith(unit, index)) return undefined;
      index += unit.length;
      at = end;
    }
    return at;
  }

  function isInReach(start: number, end: number): boolean {
    if (reach === 'anywhere') return true;
    zones ??= zonesOf(call, markup);
    if (!zones[start] && !zones[end]) return true;
    return reach === 'values' && zones.subarray(start, end + 1).every((zone) => zone === IN_VALUE);
  }
}

function unitEnd(markup: string, at: number): number {
  if (markup[at] !== '&') return at + 1;
  REFERENCE_HERE.lastIndex = at;
  return REFERENCE_HERE.test(markup) ? REFERENCE_HERE.lastIndex : at + 1;
}

/** For each position between two characters: `IN_TAG`, `IN_VALUE`, or zero outside tags. */
function zonesOf(call: FilterCall, markup: string): Uint8Array {
  const zones = new Uint8Array(markup.length + 1);
  let offset = 0;
  for (const { kind, html } of tokensOf(call, markup)) {
    if (kind !== 'text') zones.fill(IN_TAG, offset + 1, offset + html.length);
    for (const { index, 0: quoted } of kind === 'open' ? html.matchAll(/"[^"]*"|'[^']*'/g) : []) {
      zones.fill(IN_VALUE, offset + index + 1, offset + index + quoted.length);
    }
    offset += html.length;
  }
  return zones;
}
