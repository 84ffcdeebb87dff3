import { isBlock, isHeading } from '../../../foundation/html/plain-text.ts';
import { addAttribute, type HtmlToken, isClose, isOpen, tokenizeHtml } from '../../../foundation/html/tokens.ts';
import { isBlank, WrittenTokens } from '../attributes/written-tokens.ts';

/** After a word it needs a space, or it would be a power such as `x^2`. Chinese and Japanese have no spaces. */
const BLOCK_ID = /(?<![!-~])\^([a-z\d-]+)\s*$/i;

/** Gives each block the id that ends it, or that stands alone below it. */
export function withBlockIds(tokens: HtmlToken[]): HtmlToken[] {
  if (!tokens.some(({ kind, html }) => kind === 'text' && html.includes('^'))) return tokens;
  const written = new WrittenTokens();
  /** An id for the element of this name that ends next. */
  let waiting: { id: string; name: string } | undefined;
  let resumeAt = 0;

  function wrapLast(id: string): void {
    const inner = written.takeEnded();
    written.addAll([...tokenizeHtml(`<div id="${id}">`), ...inner, ...tokenizeHtml('</div>')]);
  }

  tokens.forEach((token, index) => {
    if (index < resumeAt) return;
    const below = isOpen(token, 'p') ? idAt(tokens, index + 1) : undefined;
    if (below?.rest === '' && isClose(tokens[index + 2], 'p')) {
      wrapLast(below.id);
      resumeAt = index + 3;
      return;
    }
    const row = isOpen(token, 'tr') ? idAsRow(tokens, index) : undefined;
    if (row) {
      waiting = { id: row.id, name: 'table' };
      resumeAt = row.end + 1;
      return;
    }
    const found = idAt(tokens, index);
    if (found) token.html = found.rest;
    if (found?.rest === '' && isOpen(written.tokens.at(-1), 'br')) written.tokens.pop();
    const { parent } = written;
    written.add(token);
    if (found && isClose(tokens[index + 3], 'blockquote')) waiting = { id: found.id, name: 'blockquote' };
    else if (found && parent && /^(?:p|li)$/.test(parent.name) && !parent.attributes?.has('id'))
      addAttribute(parent, 'id', found.id);
    else if (found) written.addAll(tokenizeHtml(`<span id="${found.id}"></span>`));
    if (!waiting || !isClose(token, waiting.name)) return;
    wrapLast(waiting.id);
    waiting = undefined;
  });
  return written.tokens;
}

/** The id that a text ends with, if that is also the end of its block's own text or of a line. */
function idAt(tokens: HtmlToken[], index: number): { id: string; rest: string } | undefined {
  const [token, next] = [tokens[index], tokens[index + 1]];
  const endsBlock = next && (next.kind === 'close' ? /^(?:p|li)$/.test(next.name) || isHeading(next) : isBlock(next));
  // In a list item Obsidian puts the id on the first line. A short one there is more likely a power.
  const endsLine = isOpen(next, 'br') && / \^[a-z\d-]{4,}$/i.test(token?.html ?? '');
  return token?.kind === 'text' && !token.context && (endsBlock || endsLine) ? idEnding(token.html) : undefined;
}

function idEnding(html: string): { id: string; rest: string } | undefined {
  const match = BLOCK_ID.exec(html);
  return match ? { id: `^${match[1]?.toLowerCase()}`, rest: html.slice(0, match.index).trimEnd() } : undefined;
}

/** An id right below a table has been read as its last row. */
function idAsRow(tokens: HtmlToken[], start: number): { id: string; end: number } | undefined {
  const found = idEnding(tokens[start + 3]?.html ?? '');
  if (found?.rest !== '') return undefined;
  let end = start + 4;
  while (isBlank(tokens[end]) || tokens[end]?.name === 'td') end++;
  return isClose(tokens[end], 'tr') && isClose(tokens[end + 2], 'tbody') ? { id: found.id, end } : undefined;
}
