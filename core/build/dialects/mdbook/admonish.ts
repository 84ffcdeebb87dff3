import { CALLOUT_KINDS } from '../../compile/markdown/callouts.ts';
import { fencedRanges } from '../../compile/markdown/code-ranges.ts';
import type { SourceText } from '../../compile/markdown/source-text.ts';
import { capitalized } from '../text/words.ts';

/** Turns the code blocks of the mdbook-admonish preprocessor, which hold prose, into callouts. */
export function withAdmonishBlocks(source: SourceText): SourceText {
  if (!source.text.includes('admonish')) return source;
  const edits = fencedRanges(source.text).flatMap(({ start, end, prefix, info, body }) => {
    const [isAdmonish, type = 'note'] = /^\s*admonish(?:\s+([a-z]+)(?![\w=-])|(?!\S))/.exec(info) ?? [];
    if (!isAdmonish) return [];
    const isKind = CALLOUT_KINDS.has(type);
    const title = /"([^"]*)"/.exec(info.slice(Math.max(0, info.indexOf('title='))))?.[1];
    const kind = /collapsible ?= ?true/.test(info) ? 'details' : isKind ? type : 'note';
    const shown = title ?? (kind === type ? '' : capitalized(type));
    return [
      { start, end: body.start, text: `${prefix}:::${kind} ${shown}\n` },
      { start: body.end, end, text: `${prefix.replace(/[^\s>]/g, ' ')}:::` },
    ];
  });
  return source.edit(edits);
}
