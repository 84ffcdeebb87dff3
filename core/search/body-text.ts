import { BUILD_CAPACITY } from '../compile/capacity.ts';
import type { Body } from '../compile/compiled.ts';
import { plainText } from '../compile/html/plain-text.ts';
import { forEachRun } from '../compile/html/runs.ts';
import { escapeHtml } from '../liquid/html.ts';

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
