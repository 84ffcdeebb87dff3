import type { Shortcode } from './shortcode-tags.ts';
import { isImage } from './stand-ins.ts';

/** How a shortcode stands among the lines of its page. */
export interface Placement {
  isBlock: boolean;
  /** The indent and quote signs that keep a further line in the same list item or quote. */
  prefix: string;
  startsLine: boolean;
  endsLine: boolean;
}

const ALWAYS_BLOCK = /^(figure|details|youtube|vimeo|tabs|tabpane|tab|cards|card|steps)$/;
const CONTAINERS = /^[ \t>]*(?:(?:[-*+]|\d{1,9}[.)])[ \t]+)?/;
/** No paragraph goes on over such a line. */
const BREAK_BEFORE = /(^|\n)[ \t>]*\n$|[>%]\}\}[ \t]*\n$|(^|\n)[ \t>]*(#|```).*\n$/;
const BREAK_AFTER = /^[ \t]*(\n[ \t>]*(\n|$|\{\{[<%]|#|```)|$)/;
/** A page may be one long line, so only this much is looked at on either side. */
const NEAR = 200;

export function placementOf({ tag, closing }: Shortcode, text: string): Placement {
  const before = (tag.start > NEAR ? '' : '\n\n') + text.slice(Math.max(0, tag.start - NEAR), tag.start);
  const { end } = closing ?? tag;
  const after = text.slice(end, end + NEAR);
  const lineStart = before.lastIndexOf('\n') + 1;
  const line = before.slice(lineStart);
  const containers = (lineStart > 0 && CONTAINERS.exec(line)?.[0]) || '';
  const startsLine = line === containers;
  const endsLine = /^[ \t]*(\n|$)/.test(after);
  const body = closing ? text.slice(tag.end, closing.start) : '';
  const isApart = BREAK_BEFORE.test(before.slice(0, lineStart)) && BREAK_AFTER.test(after);
  const isInline = /hl_inline=true/i.test(tag.positional[1] ?? '') || (!startsLine && /^[|#]/.test(line.trimStart()));
  const isBlockByName = ALWAYS_BLOCK.test(tag.name) || tag.name === 'highlight' || (isImage(tag) && startsLine);
  const hasBlocks = /^[ \t]*\n|\n[ \t>]*\n/.test(body);
  return {
    isBlock: !isInline && (isBlockByName || hasBlocks || (startsLine && endsLine && (isApart || body.includes('\n')))),
    prefix: containers.replace(/[^\t>]/g, ' '),
    startsLine,
    endsLine,
  };
}

/** Puts each piece on lines of its own, within whatever holds the shortcode. */
export function asBlock(pieces: string[], { prefix, startsLine, endsLine }: Placement): string {
  return [...(startsLine ? [] : ['']), ...pieces, ...(endsLine ? [] : [''])].join('\n').replaceAll('\n', `\n${prefix}`);
}

/** A body without the blank lines around it, the quote signs before it, and the indent that its lines share. */
export function dedented(body: string, { prefix }: Placement): string {
  const quote = prefix.slice(0, prefix.lastIndexOf('>') + 1);
  const [first = '', ...rest] = body.split('\n');
  const lines = rest.map((line) => (line.startsWith(quote) ? line.slice(quote.length) : line));
  const indent = lines.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/[^ \t]/)) : least),
    Infinity,
  );
  return [first.trimStart(), ...lines.map((line) => line.slice(indent))].join('\n').replace(/^\n+/, '').trimEnd();
}
