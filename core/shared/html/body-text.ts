import { BUILD_CAPACITY } from '../formats/capacity.ts';
import type { Body } from '../release/compiled.ts';
import { escapeHtml } from './html.ts';
import { plainText } from './plain-text.ts';
import { forEachRun } from './runs.ts';

/** All that a reader sees of a body, code included, as one line. */
export function bodyText({ parts }: Body): string {
  const html = parts.map((part) =>
    typeof part === 'string'
      ? part
      : part.slot === 'wiki'
        ? escapeHtml(part.label)
        : 'fallback' in part
          ? part.fallback
          : '',
  );
  const texts: string[] = [];
  forEachRun(html.join(''), BUILD_CAPACITY, (run) => texts.push(plainText(run)));
  return texts.filter(Boolean).join(' ');
}
