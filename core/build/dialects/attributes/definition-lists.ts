import { isBlock } from '../../../foundation/html/plain-text.ts';
import { type HtmlToken, isOpen, tokenizeHtml } from '../../../foundation/html/tokens.ts';
import type { Dialect } from '../../compile/markdown/dialect.ts';
import { DESCRIPTION_TAG, descriptionSyntax } from './definition-syntax.ts';
import { isBlank, isEmptyElement, textToken, WrittenTokens } from './written-tokens.ts';

/** Reads terms, each on a line of its own, above descriptions that start with a colon. */
export const definitionLists: Dialect = {
  tool: 'definition lists',
  features: [descriptionSyntax],
  transform: writeLists,
  signs: [],
};

function writeLists(tokens: HtmlToken[]): HtmlToken[] {
  if (!tokens.some(({ name }) => name === DESCRIPTION_TAG)) return tokens;
  const written = new WrittenTokens();
  /** For each open description, where its content starts. Nothing for one with no term, which stays prose. */
  const starts: (number | undefined)[] = [];
  tokens.forEach((token, index) => {
    if (token.name !== DESCRIPTION_TAG) written.add(token);
    else if (token.kind === 'open') starts.push(open(written, tokens.slice(index + 1, index + 3)));
    else close(written, starts.pop());
  });
  return written.tokens;
}

function open(written: WrittenTokens, following: HtmlToken[]): number | undefined {
  const terms = takeTerms(written);
  const continues = written.ended(true)?.tag.name === 'dl';
  if (!terms && !continues) {
    const paragraph = following.find((token) => isOpen(token, 'p'));
    if (paragraph) paragraph.output = [paragraph.html, ': '];
    return undefined;
  }
  if (continues) written.reopen();
  else written.addAll(tokenizeHtml('<dl>\n'));
  for (const term of terms ?? []) written.addAll([...tokenizeHtml('<dt>'), ...term, ...tokenizeHtml('</dt>\n')]);
  written.addAll(tokenizeHtml('<dd>'));
  return written.tokens.length;
}

function close(written: WrittenTokens, start: number | undefined): void {
  if (start === undefined) return;
  const last = written.ended(true);
  if (last?.tag.html === '<p>' && last.start <= start + (isBlank(written.tokens[start]) ? 1 : 0))
    written.addAll(written.takeFrom(start).slice(last.start - start + 1, last.end - start));
  written.addAll(tokenizeHtml('</dd>\n</dl>'));
}

/** The lines of the paragraph that has just ended. In a tight list, that paragraph has no tags. */
function takeTerms(written: WrittenTokens): HtmlToken[][] | undefined {
  const block = written.ended(true);
  if (block?.tag.name === 'p') return linesOf(written.takeFrom(block.start).slice(1, block.end - block.start));
  if (written.parent?.name !== 'li') return undefined;
  const start = written.tokens.findLastIndex(isBlock) + 1;
  if (written.tokens.slice(start).every(isBlank)) return undefined;
  return linesOf(written.takeFrom(start));
}

function linesOf(tokens: HtmlToken[]): HtmlToken[][] {
  const lines: HtmlToken[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if (token.kind === 'open' && !isEmptyElement(token)) depth++;
    if (token.kind === 'close') depth--;
    const [first = token, ...rest] = token.kind === 'text' && depth === 0 ? token.html.split('\n').map(textToken) : [];
    lines.at(-1)?.push(first);
    for (const piece of rest) lines.push([piece]);
  }
  return lines.filter((line) => !line.every(isBlank));
}
