import { decodeEntities, type HtmlToken, isClose, isOpen, tokenizeHtml } from '../../../foundation/html/tokens.ts';
import { IN_VAULT, isImageEmbed } from '../../compile/markdown/wiki-links.ts';
import { WIKI_TAG } from '../../compile/markdown/wiki-syntax.ts';
import { isBlank, WrittenTokens } from '../attributes/written-tokens.ts';

/** Has wiki links read as in a vault, and lifts each embed that has a line to itself out of its paragraph. */
export function withEmbedsLifted(tokens: HtmlToken[]): HtmlToken[] {
  if (!tokens.some(({ name }) => name === WIKI_TAG)) return tokens;
  const written = new WrittenTokens();
  let resumeAt = 0;
  tokens.forEach((token, index) => {
    if (index < resumeAt) return;
    const lineEnd = isOpen(token, WIKI_TAG) && written.parent?.html === '<p>' ? endOfOwnLine(tokens, index) : undefined;
    if (isOpen(token, WIKI_TAG)) token.attributes = new Map([[IN_VAULT, lineEnd === undefined ? 'inline' : 'block']]);
    if (lineEnd === undefined) {
      written.add(token);
      return;
    }

    endParagraph(written);
    written.addAll(tokens.slice(index, index + 3));
    const isLast = isClose(tokens[lineEnd], 'p');
    if (!isLast) written.addAll(tokenizeHtml('\n<p>'));
    resumeAt = isLast || isOpen(tokens[lineEnd], 'br') ? lineEnd + 1 : lineEnd;
  });
  return written.tokens.filter((token) => token.html !== '');
}

/** For an embed of a page or a file that stands alone on its line: the index of the token that ends the line. */
function endOfOwnLine(tokens: HtmlToken[], index: number): number | undefined {
  const source = decodeEntities(tokens[index + 1]?.html ?? '');
  const [before, after] = [tokens[index - 1], tokens[index + 3]];
  const startsLine = isOpen(before, 'p') || before?.html.endsWith('\n');
  const endsLine = isClose(after, 'p') || isOpen(after, 'br') || after?.html.startsWith('\n');
  return source.startsWith('!') && !isImageEmbed(source) && startsLine && endsLine ? index + 3 : undefined;
}

/** An empty paragraph loses its tags. */
function endParagraph(written: WrittenTokens): void {
  while (isBlank(written.tokens.at(-1)) || isOpen(written.tokens.at(-1), 'br')) written.tokens.pop();
  const { parent } = written;
  const isEmpty = written.tokens.at(-1) === parent;
  written.add({ kind: 'close', name: 'p', html: isEmpty ? '' : '</p>' });
  if (isEmpty && parent) parent.html = '';
}
