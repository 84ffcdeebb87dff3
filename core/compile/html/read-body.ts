import type { Body } from '../compiled.ts';
import { excerptOf } from './excerpt.ts';
import { anchorHeadings } from './headings.ts';
import { readingTime } from './reading-time.ts';
import { cutIntoParts } from './slots.ts';
import type { HtmlToken } from './tokens.ts';

export function readBody(tokens: readonly HtmlToken[]): { excerpt: string; body: Body } {
  // First, because it takes `{#id}` out of the text that the other steps read.
  const headings = anchorHeadings(tokens);
  return { excerpt: excerptOf(tokens), body: { parts: cutIntoParts(tokens), headings, ...readingTime(tokens) } };
}
