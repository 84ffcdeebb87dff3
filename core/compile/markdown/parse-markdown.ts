import { parse, postprocess, preprocess } from 'micromark';
import { encode } from 'micromark-util-encode';
import type { Event, Extension, ParseContext, Point, Token } from 'micromark-util-types';
import { lineAt } from '../line-at.ts';
import { checkSection, SHORTEST_CHECKED } from './guards.ts';
import { type SimpleBlock, simpleBlockAt } from './simple-blocks.ts';

/** After a blank line, a line that is neither indented nor a list item ends every list, quote and table. */
const SECTION_END = /\n\n(?=\S)(?![-*+]\s|\d+[.)]\s)/g;
const INLINE_SYNTAX = /[\n&*<@[\\_`~]|:\/\/|www\.|\s$/i;

/**
 * micromark's events for `text`, got a piece at a time. Given a whole page, micromark copies all its events so far at
 * the end of each list and quote, which is quadratic, and walks every character through up to four tokenizers. Here it
 * gets short sections, and of simple blocks only their inline text.
 */
export function parseMarkdown(text: string, extensions: Extension[]): Event[] {
  const markdown = (text.endsWith('\n') ? text : `${text}\n`).replaceAll('\0', '\uFFFD');
  const parser = parse({ extensions });
  const idle = parser.string();
  const events: Event[] = [];
  let line = 1;
  for (let at = 0; at < markdown.length; ) {
    if (markdown[at] === '\n') {
      at++;
      line++;
      continue;
    }
    const start: Point = { line, column: 1, offset: at, _index: 0, _bufferIndex: -1 };
    const block = simpleBlockAt(markdown, at);
    if (block) {
      const token: Token = { type: 'simpleBlock', start, end: start, _block: withPlainText(block) };
      events.push(['enter', token, idle], ['exit', token, idle]);
    }
    const source = block?.source ?? addSection(events, markdown, start, parser);
    at += source.length;
    line += lineAt(source, source.length) - 1;
  }
  // Inline text comes last: a link may use a definition from anywhere on the page.
  return withInlineText(postprocess(events), parser);
}

/** The events of `text`, with no short cuts. */
export function parseWhole(text: string, extensions: Extension[]): Event[] {
  for (const { 0: section, index } of text.matchAll(/(?:[^\n]+\n?)+/g)) {
    if (section.length >= SHORTEST_CHECKED) checkSection(section, lineAt(text, index));
  }
  return postprocess(
    parse({ extensions })
      .document()
      .write(preprocess()(text, undefined, true)),
  );
}

function withPlainText(block: SimpleBlock): SimpleBlock {
  if (INLINE_SYNTAX.test(block.inline)) return block;
  return { ...block, opening: block.opening + encode(block.inline), inline: '' };
}

/** Adds the events of the section at `start`, and gives its text. */
function addSection(events: Event[], markdown: string, start: Point, parser: ParseContext): string {
  for (let from = start.offset; ; ) {
    SECTION_END.lastIndex = from;
    const end = SECTION_END.test(markdown) ? SECTION_END.lastIndex : markdown.length;
    const source = markdown.slice(start.offset, end);
    checkSection(source, start.line);
    const section = parser.document(start).write(preprocess()(source, undefined, true));
    if (end === markdown.length || !endsInRawBlock(section)) {
      for (const event of section) events.push(event);
      return source;
    }
    // Doubling keeps the total work linear.
    from = end + source.length;
  }
}

/** Fenced code, scripts and comments run on past blank lines. */
function endsInRawBlock(section: Event[]): boolean {
  const flow = section.findLast(([, token]) => token.type === 'chunkFlow')?.[1]._tokenizer;
  const last = flow?.events.at(-1)?.[1].type;
  return last === 'codeFenced' || last === 'htmlFlow';
}

function withInlineText(blocks: Event[], parser: ParseContext): Event[] {
  const events: Event[] = [];
  for (const event of blocks) {
    events.push(event);
    const [side, { _block, start }] = event;
    if (side === 'exit' || !_block?.inline) continue;
    const inline = parser.text(start).write(preprocess()(_block.inline, undefined, true));
    const hasStrings = inline.some(([, token]) => token.contentType);
    for (const inner of hasStrings ? postprocess(inline) : inline) events.push(inner);
  }
  return events;
}
