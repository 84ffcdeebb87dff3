import { BUILD_CAPACITY } from '../formats/capacity.ts';
import type { Body, Part } from '../release/compiled.ts';
import { escapeHtml } from './html.ts';
import { plainText } from './plain-text.ts';
import { forEachRun } from './runs.ts';

/** All that a reader sees of a body, code included, as one line. */
export function bodyText({ parts }: Body): string {
  const html = parts.map(visibleHtml).join('');
  const texts: string[] = [];
  forEachRun(html, BUILD_CAPACITY, (run) => texts.push(plainText(run)));
  return texts.filter(Boolean).join(' ');
}

function visibleHtml(part: Part): string {
  if (typeof part === 'string') return part;
  if (part.slot === 'wiki') return escapeHtml(part.label);
  return 'fallback' in part ? part.fallback : '';
}
