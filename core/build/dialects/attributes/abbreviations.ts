import { markdownLineEnding } from 'micromark-util-character';
import { encode } from 'micromark-util-encode';
import type { Construct, State } from 'micromark-util-types';
import { decodeEntities, type HtmlToken, tokenizeHtml } from '../../../foundation/html/tokens.ts';
import { codeTest } from '../../compile/markdown/code-ranges.ts';
import type { Dialect, TransformedPage } from '../../compile/markdown/dialect.ts';
import { oncePerPage } from '../text/once-per-page.ts';

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    abbreviation: 'abbreviation';
  }
}

const ASTERISK = 42;
const BRACKET = 91;
const DEFINITION = /^[ \t>]*\*\[([^\]\n]{1,100})\] ?:(.*)$/gm;
/** Each is tried at the start of every word. */
const MAX_ABBREVIATIONS = 1000;
/** Their text is not prose, or is read again by a later step. */
const UNMARKED = /^(?:abbr|svg|math|option|edgefold-wiki|edgefold-attributes)$/;

const definition: Construct = {
  name: 'abbreviation',
  tokenize(effects, ok, nok) {
    const rest: State = (code) => {
      if (code === null || markdownLineEnding(code))
        return this.sliceSerialize(effects.exit('abbreviation')).search(DEFINITION) === 0 ? ok(code) : nok(code);
      effects.consume(code);
      return rest;
    };
    return (code) => {
      effects.enter('abbreviation');
      effects.consume(code);
      return (next) => (next === BRACKET ? rest(next) : nok(next));
    };
  },
};

/** Reads lines such as `*[HTML]: Hypertext Markup Language`, and marks the word wherever the page uses it. */
export const abbreviations: Dialect = {
  tool: 'abbreviations',
  features: [{ mayApply: (markdown) => markdown.includes('*['), syntax: { flow: { [ASTERISK]: definition } } }],
  transform: markAbbreviations,
  signs: [],
};

const abbreviationsOf = oncePerPage((markdown) => {
  const titles = markdown.includes('*[') ? titlesIn(markdown) : new Map<string, string>();
  const words = [...titles.keys()].slice(0, MAX_ABBREVIATIONS).sort((a, b) => b.length - a.length);
  const choices = words.map((word) => word.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')).join('|');
  const pattern = new RegExp(`(?<![\\p{L}\\p{N}_&#]|\\[!)(?:${choices})(?![\\p{L}\\p{N}_])`, 'gu');
  return { titles, pattern };
});

function markAbbreviations(tokens: HtmlToken[], page: TransformedPage): HtmlToken[] {
  const { titles, pattern } = abbreviationsOf(page);
  if (titles.size === 0) return tokens;
  let depth = 0;
  return tokens.flatMap((token) => {
    if (UNMARKED.test(token.name)) depth = Math.max(0, depth + (token.kind === 'open' ? 1 : -1));
    if (token.kind !== 'text' || token.context || token.output || depth > 0) return token;
    const html = token.html.replace(pattern, (word) => `<abbr title="${titles.get(word)}">${word}</abbr>`);
    return html === token.html ? token : tokenizeHtml(html);
  });
}

/** Words and their titles, both as HTML. */
function titlesIn(markdown: string): Map<string, string> {
  const isCode = codeTest(markdown);
  const titles = new Map<string, string>();
  for (const { 1: word = '', 2: title = '', index } of markdown.matchAll(DEFINITION))
    if (word.trim() && title.trim() && !isCode(index))
      titles.set(encode(word.trim()), encode(decodeEntities(title.trim())));
  return titles;
}
