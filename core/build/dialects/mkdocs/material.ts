import { encode } from 'micromark-util-encode';
import { plainText } from '../../../foundation/html/plain-text.ts';
import { elements, type HtmlToken, isClose, isOpen, tokenizeHtml } from '../../../foundation/html/tokens.ts';
import { setAttributes } from '../attributes/attributes.ts';
import { isBlank, textToken, WrittenTokens } from '../attributes/written-tokens.ts';
import { NO_TITLE } from './containers.ts';
import { ICON } from './emoji.ts';

/** With the attribute `markdown`, these hold text and no paragraphs. */
const HOLDS_TEXT = /^(?:p|h[1-6]|li|dd|dt|td|th|summary|figcaption|address)$/;
/** Elements may lie in each other without end, so only short ones are read a second time. */
const MAX_TEXT_TOKENS = 200;

export function hasClass(token: HtmlToken | undefined, name: string): boolean {
  return token?.attributes?.get('class')?.split(/\s+/).includes(name) ?? false;
}

/** Gives Edgefold's form to what Material's styles and scripts would have made of the HTML. */
export function withoutMaterial(tokens: HtmlToken[]): HtmlToken[] {
  const written = new WrittenTokens();
  const caption = new Set(
    elements(tokens, 'p').flatMap(([open, close]) => (hasClass(tokens[open], 'caption') ? close : [])),
  );
  tokens.forEach((token, index) => {
    if (token.kind === 'open') adjustTag(token, tokens, index);
    written.add(token);
    if (token.kind !== 'close') return;
    const element = written.ended(false);
    if (!element) return;
    const { tag, start } = element;
    const isShort = written.tokens.length - start < MAX_TEXT_TOKENS;
    if (hasClass(tag, 'callout-title') && written.tokens[start + 1]?.html === NO_TITLE) written.takeFrom(start);
    else if (takeMarkdownMark(tag) === 'text' && isShort) written.addAll(withoutParagraph(written.takeFrom(start)));
    else if (tag.name === 'a' && isShort) nameIconLink(written.tokens.slice(start));
    else if (caption.has(index)) addCaption(written, written.takeFrom(start).slice(1, -1));
  });
  return written.tokens;
}

function adjustTag(tag: HtmlToken, tokens: HtmlToken[], index: number): void {
  const text = tokens[index + 1];
  if (hasClass(tag, 'md-button')) setAttributes(tag, [['class', 'button']], true);
  const [, url, scheme] = /^(.*)#(?:only|gh)-(light|dark)(?:-mode-only)?$/.exec(tag.attributes?.get('src') ?? '') ?? [];
  if (url) {
    const display = scheme === 'dark' ? 'var(--if-dark, none)' : 'var(--if-light, block)';
    const style = `display: ${display}; ${tag.attributes?.get('style') ?? ''}`.trim();
    setAttributes(
      tag,
      [
        ['src', url],
        ['style', style],
      ],
      true,
    );
  }
  const terminal = hasClass(tag, 'termy') && isOpen(tokens[index + 3], 'code') ? tokens[index + 4] : undefined;
  // Termynal's script would have read these tags in the code as colours.
  if (terminal)
    terminal.html = terminal.html.replace(/&lt;\/?(?:font|span|b|i|u)(?: (?:[^&\n]|&quot;){0,200})?&gt;/g, '');
  if (tag.name !== 'code' || text?.kind !== 'text') return;
  if (!isOpen(tokens[index - 1], 'pre')) text.html = text.html.replace(/^(?:#!|:::)[\w+#-]+ +(?=\S)/, '');
  else if (!tag.attributes) {
    // CodeHilite names the language on the first line of an indented block.
    const [first, language] = /^(?:#!|:::)([\w+#-]+)(?: +hl_lines.*)?\n/.exec(text.html) ?? [];
    if (first) text.html = text.html.slice(first.length);
    if (first) setAttributes(tag, [['class', `language-${language}`]], true);
  } else if (isBlank(tokens[index + 4]) && isOpen(tokens[index + 5], 'ol')) {
    // An annotation stays a number in the code, which the list below explains.
    text.html = text.html.replace(/(\(\d+\))!/g, '$1');
  }
}

/** Takes the attribute `markdown` off a tag, and tells what it said that the element holds. */
function takeMarkdownMark(tag: HtmlToken): 'text' | 'blocks' | undefined {
  const mode = tag.attributes?.get('markdown');
  if (mode === undefined) return undefined;
  tag.attributes?.delete('markdown');
  setAttributes(tag, [], true);
  return mode === 'span' || HOLDS_TEXT.test(tag.name) ? 'text' : 'blocks';
}

function withoutParagraph([tag = textToken(''), ...rest]: HtmlToken[]): HtmlToken[] {
  const [only, ...others] = elements(rest, 'p');
  const isBare = only && others.length === 0 && rest[only[0]]?.html === '<p>';
  return [tag, ...rest.filter((_, index) => !(isBare && only.includes(index)))];
}

/** An icon has no picture here, so a link that held nothing else shows the icon's name. */
function nameIconLink(link: HtmlToken[]): void {
  const at = link.findIndex((token) => iconOf(token) !== undefined);
  const [icon, closing] = link.slice(at, at + 2);
  if (!icon || !isClose(closing, 'span') || plainText(link) || link.some(({ name }) => name === 'img')) return;
  const words = iconOf(icon)?.replace(/-\d+$/, '').replaceAll('-', ' ');
  closing.output = [encode(link[0]?.attributes?.get('title') ?? words ?? ''), closing.html];
}

/** A caption makes a figure of the block above it. */
function addCaption(written: WrittenTokens, caption: HtmlToken[]): void {
  const block = written.takeEnded();
  written.addAll([...tokenizeHtml('<figure>'), ...block, ...tokenizeHtml('<figcaption>'), ...caption]);
  written.addAll(tokenizeHtml('</figcaption></figure>'));
}

function iconOf({ attributes }: HtmlToken): string | undefined {
  return ICON.exec(/^icon-(\S+)/.exec(attributes?.get('class') ?? '')?.[1] ?? '')?.[1];
}
