import type { Event, Token } from 'micromark-util-types';
import { isBlock } from '../../../foundation/html/plain-text.ts';
import { decodeEntities, type HtmlToken } from '../../../foundation/html/tokens.ts';

const PROSE = new Set(['paragraph', 'simpleBlock']);
const NOT_PROSE = new Set(['codeText', 'htmlText', 'image', 'resource', 'reference']);

/** Puts a line break before each line end within a paragraph. */
export function withLineBreaks(events: readonly Event[]): Event[] {
  let inProse = false;
  let nonProseDepth = 0;
  return events.flatMap((event, index): Event[] => {
    const [side, token, context] = event;
    if (PROSE.has(token.type)) inProse = side === 'enter';
    else if (NOT_PROSE.has(token.type)) nonProseDepth += side === 'enter' ? 1 : -1;
    const isSoft = token.type === 'lineEnding' && side === 'enter' && inProse && nonProseDepth === 0;
    if (!isSoft || events[index - 1]?.[1].type.startsWith('hardBreak')) return [event];
    const hard: Token = { ...token, type: 'hardBreakEscape' };
    return [['enter', hard, context], ['exit', hard, context], event];
  });
}

/** Matches quotes. URLs and other tools' shortcodes are matched first, so that quotes inside them are skipped. */
const MARKS = /(?:https?:\/\/|www\.)\S+|\{[{%][^{}]*[%}]\}|&quot;|["']/g;
const OPENS_AFTER = /^$|[\s([{‘“—–/-]/;

/** Makes the quotes of prose typographic, in the English manner. */
export function curlQuotes(tokens: readonly HtmlToken[]): void {
  let previous = '';
  for (const token of tokens) {
    if (isBlock(token) || token.name === 'br') previous = '';
    if (token.kind !== 'text') continue;
    if (!token.context && !token.output) token.html = curled(token.html, previous);
    previous = token.output ? 'x' : (decodeEntities(token.html).at(-1) ?? previous);
  }
}

function curled(html: string, previous: string): string {
  let last = { end: 0, character: previous };
  return html.replace(MARKS, (mark, at: number) => {
    if (!['&quot;', '"', "'"].includes(mark)) return mark;
    const rest = html.slice(at + mark.length, at + mark.length + 4);
    const opens = OPENS_AFTER.test(at === last.end ? last.character : html.charAt(at - 1)) && !/^\s/.test(rest);
    const character = curlyQuote(mark, opens, rest);
    last = { end: at + mark.length, character };
    return character;
  });
}

function curlyQuote(mark: string, opens: boolean, textAfter: string): string {
  if (mark !== "'") return opens ? '“' : '”';
  // A decade such as ’90s starts with an apostrophe.
  return opens && !/^\d\ds/.test(textAfter) ? '‘' : '’';
}
