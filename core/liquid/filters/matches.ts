import { checkListLength } from '../budget.ts';
import { renderOf } from '../context.ts';
import { Html } from '../html.ts';
import type { Call } from './call.ts';
import { REFERENCE, tokensOf } from './markup.ts';

export type Span = [start: number, end: number];

/** A pattern with one of these is meant to find tags, attributes or references. */
export const NAMES_MARKUP = new RegExp(`[<>"]|${REFERENCE}`);

const REFERENCE_HERE = new RegExp(REFERENCE, 'y');
const ESCAPED = new Map([
  ['<', /&lt;/y],
  ['>', /&gt;/y],
  ['&', /&amp;/y],
  ['"', /&quot;|&#34;/y],
  ["'", /&#39;|&#x27;|&apos;/y],
]);

export function matchesInText(text: string, pattern: string): Span[] {
  const spans: Span[] = [];
  for (let at = text.indexOf(pattern); pattern && at >= 0; at = text.indexOf(pattern, at + pattern.length)) {
    checkListLength(spans.push([at, at + pattern.length]));
  }
  return spans;
}

/**
 * Where `pattern` is in `html`, never in part of a reference. Markup matches as it is written. Text matches escaped or
 * not, and only between tags (and in attribute values, if asked) unless it names markup itself.
 */
export function matchesInMarkup(call: Call, html: Html, pattern: string | Html, inAttributes: boolean): Span[] {
  const { markup } = html;
  const sought = pattern.toString();
  if (!sought) return [];
  const exact = pattern instanceof Html;
  const regions: Span[] = NAMES_MARKUP.test(sought) ? [[0, markup.length]] : textRegions(call, markup, inAttributes);
  const { budget } = renderOf(call.context);
  const spans: Span[] = [];
  for (const [start, limit] of regions) {
    for (let at = start; at < limit; ) {
      const end = markup[at] === sought[0] || markup[at] === '&' ? matchEnd(at) : -1;
      if (end < 0 || end > limit) {
        at = unitEnd(markup, at);
        continue;
      }
      checkListLength(spans.push([at, end]));
      at = end;
    }
  }
  return spans;

  function matchEnd(from: number): number {
    let at = from;
    for (let index = 0; index < sought.length; ) {
      budget.spend(1 / 8);
      const end = unitEnd(markup, at);
      const unit = markup.slice(at, end);
      if (unit && sought.startsWith(unit, index)) index += unit.length;
      else if (!exact && endOf(ESCAPED.get(sought.charAt(index)), markup, at) === end) index++;
      else return -1;
      at = end;
    }
    return at;
  }
}

function unitEnd(markup: string, at: number): number {
  return (markup[at] === '&' ? endOf(REFERENCE_HERE, markup, at) : undefined) ?? at + 1;
}

function endOf(sticky: RegExp | undefined, text: string, at: number): number | undefined {
  if (!sticky) return undefined;
  sticky.lastIndex = at;
  return sticky.test(text) ? sticky.lastIndex : undefined;
}

function textRegions(call: Call, markup: string, inAttributes: boolean): Span[] {
  const regions: Span[] = [];
  let offset = 0;
  for (const { kind, html } of tokensOf(call, markup)) {
    if (kind === 'text') regions.push([offset, offset + html.length]);
    const values = kind === 'open' && inAttributes ? html.matchAll(/"[^"]*"|'[^']*'/g) : [];
    for (const { index, 0: quoted } of values) regions.push([offset + index + 1, offset + index + quoted.length - 1]);
    offset += html.length;
  }
  return regions;
}
