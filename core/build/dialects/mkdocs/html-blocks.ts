import { type BlockReader, dedented, fenceEnd, indentOf, isBlank, linesAt, type Opening } from './lines.ts';

const TAGS =
  `address article aside blockquote center dd details div dl dt figcaption figure footer form h[1-6] header li
main nav ol p section summary table tbody td tfoot th thead tr ul`.replace(/\s+/g, '|');
const OPENING = new RegExp(`^<(${TAGS})(?:\\s[^<>]*)?>`, 'i');
const MARKDOWN = /\smarkdown(?:=["']?(?:1|block|span)\b|[\s>])/;

/**
 * To Python-Markdown an element lasts until its closing tag, and holds Markdown if it has the attribute `markdown`. To
 * CommonMark it lasts until a blank line, so blank lines are put in, and indents that would make code are taken out.
 */
export const readHtmlBlock: BlockReader = (opening) => {
  const { lines, at, rest, origin, indent, page, translate } = opening;
  const [tag, name = ''] = OPENING.exec(rest) ?? [];
  const closing = tag && page.options.html !== false ? closingOf(name.toLowerCase(), opening) : undefined;
  const last = closing && (closing.index === at ? { text: rest, origin } : lines[closing.index]);
  if (!tag || !closing || !last) return undefined;
  const end = closing.index + 1;
  const middle = lines.slice(at + 1, closing.index);

  if (!MARKDOWN.test(tag)) {
    const inner = translate(
      middle.map((line) => dedented(line, indent)),
      'raw-html',
    );
    const below = closing.index === at ? [] : [...inner, dedented(last, Infinity)];
    return { lines: [...linesAt(origin, rest), ...below], end };
  }
  const shared = middle.reduce((least, line) => (isBlank(line) ? least : Math.min(least, indentOf(line))), Infinity);
  const isOneLine = closing.index === at;
  const body = [
    ...linesAt(origin, rest.slice(tag.length, isOneLine ? closing.column : undefined).trim()),
    ...middle.map((line) => dedented(line, shared)),
    ...linesAt(last.origin, isOneLine ? '' : last.text.slice(0, closing.column).trim()),
  ];
  const afterTag = last.text.indexOf('>', closing.column) + 1;
  const tail = linesAt(last.origin, last.text.slice(afterTag).trim());
  return {
    lines: [
      ...linesAt(origin, tag, ''),
      ...translate(body, 'markdown-html'),
      ...linesAt(last.origin, '', `</${name}>`, ''),
      ...translate(tail),
    ],
    end,
  };
};

function closingOf(
  name: string,
  { lines, at, rest, unclosed }: Opening,
): { index: number; column: number } | undefined {
  const tags = new RegExp(`\`[^\`]*\`|<(/?)${name}(?:\\s[^<>]*)?(?:>|$)`, 'gi');
  let depth = 0;
  for (let index = at; index < lines.length && !unclosed.has(name); ) {
    const text = index === at ? rest : (lines[index]?.text ?? '');
    const afterFence = fenceEnd(lines, index, text.trim(), 0);
    for (const { 1: slash, index: column } of afterFence ? [] : text.matchAll(tags)) {
      if (slash === undefined) continue;
      depth += slash ? -1 : 1;
      if (depth === 0) return { index, column };
    }
    index = afterFence ?? index + 1;
  }
  unclosed.add(name);
  return undefined;
}
