import type { Event, Token } from 'micromark-util-types';
import { isBlock } from '../../../foundation/html/plain-text.ts';
import { decodeEntities, type HtmlToken } from '../../../foundation/html/tokens.ts';
import { hasCjk } from './cjk.ts';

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
const MARKS = /(?:https?:\/\/|www\.)[^\s\u2e80-\uffff]+|\{[{%][^{}]*[%}]\}|&quot;|["']/g;
const OPENS_AFTER = /^$|[\s([{‘“—–/-]/;

/** Makes the quotes of prose typographic, in the English manner. */
export function curlQuotes(tokens: readonly HtmlToken[]): void {
  let previous = '';
  const open = new Set<string>();
  for (const token of tokens) {
    if (isBlock(token)) open.clear();
    if (isBlock(token) || token.name === 'br') previous = '';
    if (token.kind !== 'text') continue;
    if (!token.context && !token.output) token.html = curled(token.html, previous, open);
    previous = token.output ? 'x' : (decodeEntities(token.html).at(-1) ?? previous);
  }
}

/** `open` holds the kinds of quote that the block has opened and not yet closed. */
function curled(html: string, previous: string, open: Set<string>): string {
  let last = { end: 0, character: previous };
  return html.replace(MARKS, (mark, at: number) => {
    if (!['&quot;', '"', "'"].includes(mark)) return mark;
    const kind = mark === "'" ? mark : '"';
    const before = at === last.end ? last.character : html.charAt(at - 1);
    const rest = html.slice(at + mark.length, at + mark.length + 4);
    // In CJK no space shows which side of a word a quote is on, so there quotes take turns.
    const takesTurns = hasCjk(before) || (kind === '"' && /\D/.test(before) && hasCjk(rest.charAt(0)));
    const mayOpen = takesTurns ? !open.has(kind) || /\s/.test(before) : OPENS_AFTER.test(before);
    const character = curlyQuote(kind, mayOpen && !/^\s/.test(rest), rest);
    if ('“‘'.includes(character)) open.add(kind);
    else if (kind === '"' || !/^[a-z\d]/i.test(rest)) open.delete(kind);
    last = { end: at + mark.length, character };
    return character;
  });
}

function curlyQuote(mark: string, opens: boolean, textAfter: string): string {
  if (mark !== "'") return opens ? '“' : '”';
  // A decade such as ’90s starts with an apostrophe.
  return opens && !/^\d\ds/.test(textAfter) ? '‘' : '’';
}
