import { fencedRanges, replaceInProse } from '../../compile/markdown/code-ranges.ts';
import type { SourceText } from '../../compile/markdown/source-text.ts';

const TRUNCATE = /\{\/\*\s*truncate\s*\*\/\}|<!--\s*truncate\s*-->/g;
const HEADING_ID = /(?:\{\/\*|<!--) ?#([^\s*{}<>]+) ?(?:\*\/\}|-->)[ \t]*$/gm;
const OTHER_CALLOUT = /(?<=^[ \t>]{0,40}:{3,9})(?:secondary|success)\b/gm;

/** Takes off the fences of `mdx-code-block`, and turns comments that mean something into Edgefold's own marks. */
export function afterTextSteps(source: SourceText): SourceText {
  const wrappers = source.text.includes('mdx-code-block') ? fencedRanges(source.text) : [];
  const unwrapped = source.edit(
    wrappers
      .filter(({ info }) => info.trim() === 'mdx-code-block')
      .flatMap(({ start, end, body }) => [
        { start, end: body.start, text: '\n' },
        { start: body.end, end, text: '' },
      ]),
  );
  const cut = replaceInProse(unwrapped, TRUNCATE, () => '<!--more-->');
  const named = replaceInProse(cut, HEADING_ID, ([, id]) => `{#${id}}`);
  return replaceInProse(named, OTHER_CALLOUT, ([kind]) => (kind === 'success' ? 'tip' : 'note'));
}
