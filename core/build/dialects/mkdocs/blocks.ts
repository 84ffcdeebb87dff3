import type { DialectPage } from '../../compile/markdown/dialect.ts';
import { SourceText } from '../../compile/markdown/source-text.ts';
import { readHtmlBlock } from './html-blocks.ts';
import { readAdmonition, readApiBlock, readTab } from './indented-blocks.ts';
import {
  type BlockReader,
  dedented,
  fenceEnd,
  indentOf,
  isBlank,
  type Line,
  type Translated,
  type Within,
  widthOf,
} from './lines.ts';
import { Output } from './output.ts';
import { ProseLines } from './prose-lines.ts';
import { readSlashBlock } from './slash-blocks.ts';

/** Each level reads its lines again. */
const MAX_DEPTH = 16;
/** What opens a list item, a description or a footnote. */
const MARKER = /^[ \t]*(?:[-*+:]|\d{1,9}[.)]|\[\^[^\]\s]+\]:)[ \t]{1,4}(?=\S)/;
const RAW_ENDS: [opening: RegExp, closing: RegExp][] = [
  [/^<!--(?!.*-->)/, /-->/],
  [/^<(?:pre|script|style|textarea)\b/i, /<\/(?:pre|script|style|textarea)>/i],
];

const readQuote: BlockReader = ({ lines, at, rest, origin, indent, translate }) => {
  if (!rest.startsWith('>')) return undefined;
  let end = at + 1;
  while (indentOf(lines[end]) === indent && lines[end]?.text.trimStart().startsWith('>')) end++;
  const quoted = [
    { text: lines[at]?.text.slice(lines[at].text.indexOf('>')) ?? '', origin },
    ...lines.slice(at + 1, end),
  ];
  const inner = translate(quoted.map((line) => ({ ...line, text: line.text.replace(/^\s*> ?/, '') })));
  return { lines: inner.map((line) => ({ ...line, text: `> ${line.text}` })), end };
};

const READERS = [readAdmonition, readTab, readSlashBlock, readApiBlock, readHtmlBlock, readQuote];

/** Writes the blocks that MkDocs marks by indent as Edgefold's, which are marked by fences. */
export function translateBlocks(source: SourceText, page: DialectPage): SourceText {
  const lines = source.text.split('\n').map((text, index) => ({ text, origin: source.originalLine(index + 1) }));
  const translated = translate(lines, page, 'markdown', 0);
  return new SourceText(
    translated.map(({ text }) => text).join('\n'),
    translated.map(({ origin }) => origin),
  );
}

function translate(lines: Line[], page: DialectPage, within: Within, depth: number): Line[] {
  if (depth > MAX_DEPTH) return lines;
  const output = new Output();
  const prose = new ProseLines(page.options.html !== false);
  const unclosed = new Set<string>();
  const inner = (body: Line[], now: Within = 'markdown') => translate(body, page, now, depth + 1);
  /** The column of the text of each list item that is open. */
  const items: number[] = [];

  for (let at = 0; at < lines.length; ) {
    let line = lines[at] as Line;
    while (!isBlank(line) && indentOf(line) < (items.at(-1) ?? 0) && !isLazy(line, lines[at - 1])) items.pop();
    const excess = isBlank(line) ? 0 : indentOf(line) - (items.at(-1) ?? 0);
    if (excess >= 4 && (within === 'raw-html' || (within === 'markdown-html' && /^\s*</.test(line.text))))
      line = dedented(line, excess);
    else if (excess >= 4) {
      output.add([line]);
      at++;
      continue;
    }

    line = withNarrowMarker(line);
    const marker = MARKER.exec(line.text)?.[0];
    const before = marker ?? /^[ \t]*/.exec(line.text)?.[0] ?? '';
    if (marker) items.push(marker.includes('[') ? indentOf(line) + 4 : widthOf(marker));
    const column = items.at(-1) ?? 0;
    const rest = line.text.slice(before.length).trimEnd();
    const indent = marker ? column : indentOf(lines[at]);

    const rawEnd = fenceEnd(lines, at, rest, column) ?? rawEndOf(lines, at, rest);
    const opening = { lines, at, origin: line.origin, indent, rest, page, unclosed, translate: inner };
    const block = rawEnd
      ? undefined
      : READERS.reduce<Translated | undefined>((found, read) => found ?? read(opening), undefined);
    if (rawEnd) output.add([line, ...lines.slice(at + 1, rawEnd)]);
    else if (block)
      output.addBlock(block, column, marker, !rest.startsWith('>') && (within !== 'raw-html' || !rest.startsWith('<')));
    else output.add(within === 'raw-html' ? [line] : prose.read(line, lines[at - 1], lines[at + 1]));
    at = rawEnd ?? block?.end ?? at + 1;
  }
  return output.lines;
}

/** Whether a line goes on with the paragraph above it, however little it is indented. */
function isLazy(line: Line, above: Line | undefined): boolean {
  return !isBlank(above) && /^\s*[\p{L}[(]/u.test(line.text) && !/^\s*(?:`{3}|~{3}|#)/.test(above?.text ?? '');
}

/** To Python-Markdown four spaces continue an item, however far from its marker the text starts. */
function withNarrowMarker(line: Line): Line {
  return { ...line, text: line.text.replace(/^( *)([-*+] {3}|\d[.)] {2}|\d\d[.)] ) {1,2}(?=\S)/, '$1$2') };
}

function rawEndOf(lines: Line[], at: number, rest: string): number | undefined {
  const closing = RAW_ENDS.find(([opening]) => opening.test(rest))?.[1];
  if (!closing) return undefined;
  let last = at;
  while (last < lines.length && !closing.test(lines[last]?.text ?? '')) last++;
  return last + 1;
}
