import { decodeEntities, type HtmlToken, tokenizeHtml } from '../../../foundation/html/tokens.ts';
import type { Dialect, TransformedPage } from '../../compile/markdown/dialect.ts';
import { oncePerPage } from '../text/once-per-page.ts';
import { type Attribute, type Colon, readAttributes, setAttributes } from './attributes.ts';
import { LIST_TAG, listSyntax } from './list-syntax.ts';
import { isBlank, textToken, WrittenTokens } from './written-tokens.ts';

const TEXT_BLOCK = /^(?:h[1-6]|p|li|td|th|dt|dd)$/;
/** Each list writes its element's tag again. */
const MAX_LISTS_AN_ELEMENT = 20;
const LIST = /^[ou]l$/;
/** These tell the other tool's own table of contents or parser what to do. */
const INSTRUCTIONS = new Set(['toc', 'markdown', 'data-toc-label']);

const linesOf = oncePerPage((markdown) => markdown.split('\n'));

/** Reads `{: .class #id name="value"}`, and gives its attributes to the element that it stands beside. */
export function attributeLists({ colon }: { colon: Colon }): Dialect {
  return { tool: 'attribute lists', features: [listSyntax(colon)], transform: applyLists, signs: [] };
}

function applyLists(tokens: HtmlToken[], page: TransformedPage): HtmlToken[] {
  const { options } = page;
  if (!tokens.some(({ name }) => name === LIST_TAG)) return tokens;
  const lines = linesOf(page);
  const written = new WrittenTokens();
  const counts = new Map<HtmlToken, number>();
  let forNextBlock: Attribute[] = [];

  function set(tag: HtmlToken, attributes: Attribute[]): void {
    const count = (counts.get(tag) ?? 0) + 1;
    counts.set(tag, count);
    if (count <= MAX_LISTS_AN_ELEMENT) setAttributes(tag, attributes.filter(isForElement), options.html !== false);
  }

  function applyToBlock(attributes: Attribute[], line: number): void {
    const block = written.ended(true);
    const { parent } = written;
    const isBelowBlock = /[^\s>]/.test(lines[line - 2] ?? '') && forNextBlock.length === 0;
    if (isBelowBlock && block && LIST.test(block.tag.name) && attributes.some(([name]) => name === 'toc')) {
      // The list only marks the place for a table of contents.
      written.takeFrom(block.start);
    } else if (isBelowBlock && block?.tag.name === 'pre') {
      // A code block is written anew later, so its attributes go on an element around it.
      const [opening = textToken(''), closing = textToken('')] = tokenizeHtml('<div></div>');
      set(opening, attributes);
      written.addAll([opening, ...written.takeFrom(block.start), closing]);
    } else if (isBelowBlock && parent && TEXT_BLOCK.test(parent.name) && !(block && isBlock(block.tag))) {
      written.trimEnd();
      set(parent, attributes);
    } else if (!isBelowBlock || !block) forNextBlock.push(...attributes);
    else if (!isMark(block.tag)) set(block.tag, attributes);
  }

  function applyInText(attributes: Attribute[], typed: string, after: number): boolean {
    const { parent } = written;
    const last = written.tokens.at(-1);
    const next = tokens[after];
    const inline = written.ended(false);
    const isPlain = /^\{(?::| *[.#])/.test(typed);
    const isAtEnd =
      (next?.kind === 'close' && next.name === parent?.name) || (isBlank(next) && isBlock(tokens[after + 1]));
    if (inline && isMark(inline.tag)) return false;
    if (inline) set(inline.tag, attributes);
    else if (!parent || !TEXT_BLOCK.test(parent.name)) return false;
    else if (last === parent && typed.startsWith('{:')) {
      set(parent, attributes);
      if (next?.kind === 'text') next.html = next.html.trimStart();
    } else if (
      isAtEnd &&
      (parent.name[0] === 'h' || (isPlain && /\s/.test(last?.html.at(-1) ?? '')) || typed[1] === ':')
    ) {
      written.trimEnd();
      set(parent, attributes);
    } else return false;
    return true;
  }

  let resumeAt = 0;
  tokens.forEach((token, index) => {
    if (index < resumeAt) return;
    if (token.name !== LIST_TAG) {
      written.add(token);
      if (token.kind !== 'open' || forNextBlock.length === 0) return;
      if (token.name !== 'pre' && !isMark(token)) set(token, forNextBlock);
      forNextBlock = [];
      return;
    }
    resumeAt = index + 3;
    const html = tokens[index + 1]?.html ?? '';
    const typed = decodeEntities(html);
    const attributes = readAttributes(typed, 'optional');
    const line = Number(token.attributes?.get('line'));
    if (attributes && line) applyToBlock(attributes, line);
    else if (!attributes || token.context || !applyInText(attributes, typed, resumeAt))
      written.add({ ...textToken(html), context: token.context });
  });
  return written.tokens;
}

function isForElement([name, value]: Attribute): boolean {
  return !INSTRUCTIONS.has(name) && !(name === 'class' && value === 'no_toc');
}

function isBlock(token: HtmlToken | undefined): boolean {
  return /^(?:h[1-6]|p|[oud]l|blockquote|table|pre|div|hr|details)$/.test(token?.name ?? '');
}

/** A tag of the compiler's own, whose attributes a later step trusts. */
function isMark({ name }: HtmlToken): boolean {
  return name.startsWith('edgefold-');
}
