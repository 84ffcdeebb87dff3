import { escapeAttribute, escapeUTF8 } from 'entities/escape';
import type { Problem } from '../../problems/problem.ts';
import { isBlock } from '../html/plain-text.ts';
import type { HtmlToken } from '../html/tokens.ts';
import { lineAt } from '../line-at.ts';
import { readDirective, readTag, type Written } from './component-props.ts';
import { COMPONENT_MARK } from './tag-syntax.ts';

const VOID = /^(?:br|hr|img|image|input|link|meta|source)$/i;
/** As elements, these would hide their text or run it. */
const HIDING = /^(?:title|template|script|style|iframe|textarea)$/i;
/** Ends the body of a `:::` directive. */
export const DIRECTIVE_END = ':::';

interface Found extends Written {
  index: number;
  source: string;
  line: number;
}

/** Makes a balanced pair of inserts of each component. A tag that is never closed has no body. */
export function fillComponents(tokens: readonly HtmlToken[], markdown: string): Problem[] {
  const warnings = new Map<string, Problem>();
  const open: Found[] = [];
  const endUnclosed = (from: number) => {
    for (const unclosed of open.splice(from)) fill(tokens, unclosed, unclosed.index);
  };
  for (const [index, token] of tokens.entries()) {
    const found = componentAt(token, index, markdown);
    if (!found) continue;
    const { kind, name, line } = found;
    for (const prop of found.expressions) {
      const message = `${prop} of ${name} is code, which is not run; it was left out.`;
      const remedy = 'Give a literal: text, a number, true, false, or a list or an object of those.';
      if (!warnings.has(message)) warnings.set(message, { code: 'COMPONENT_EXPRESSION', message, remedy, line });
    }
    if (kind === 'open') open.push(found);
    else if (kind === 'alone') fill(tokens, found, index);
    else {
      const at = open.findLastIndex((each) => (isDirective(found) ? isDirective(each) : each.name === name));
      const opening = open[at];
      token.output = isDirective(found) ? [] : [`</${name}>`];
      if (!opening) continue;
      endUnclosed(at + 1);
      open.pop();
      fill(tokens, opening, index);
    }
  }
  endUnclosed(0);
  return [...warnings.values()];
}

function componentAt(token: HtmlToken, index: number, markdown: string): Found | undefined {
  const isMark = token.name === COMPONENT_MARK;
  const source = isMark ? (token.attributes?.get('source') ?? '') : token.html;
  if (token.context === 'hidden' && token.kind === 'text') token.html = withoutMarks(token.html);
  if (isMark && token.context) token.output = [escapeUTF8(source)];
  // Within a block of raw HTML, a component is not marked.
  if (token.context || !(isMark || (token.name && /^<\/?[A-Z]/.test(source)))) return undefined;
  const written: Written | undefined =
    source === DIRECTIVE_END
      ? { kind: 'close', name: '', props: {}, expressions: [] }
      : (readTag(source) ?? readDirective(source));
  if (!written) return undefined;
  const line = isMark ? Number(token.attributes?.get('line')) || 1 : lineAt(markdown, markdown.indexOf(source));
  return { ...written, index, source, line };
}

function withoutMarks(html: string): string {
  return html.replace(new RegExp(`<${COMPONENT_MARK} source="([^"]*)" line="\\d+">`, 'g'), '$1');
}

function isDirective({ source }: Found): boolean {
  return source.startsWith(':');
}

function fill(tokens: readonly HtmlToken[], found: Found, end: number): void {
  const { index, props, line } = found;
  const [before, first, last, after] = [tokens[index - 1], tokens[index], tokens[end], tokens[end + 1]];
  let [opening, closing] = fallbackOf(found);
  let [innerStart, innerEnd] = [[] as string[], [] as string[]];
  // A component that fills its paragraphs stands in their place, since it may well render a block.
  if (before?.html === '<p>' && after?.html === '</p>') {
    before.output = after.output = [];
    if (tokens.slice(index, end).some(isBlock)) [innerStart, innerEnd] = [['<p>'], ['</p>']];
    else [opening, closing] = [`<p>${opening}`, `${closing}</p>`];
  }
  if (!first || !last) return;
  first.output = [{ slot: 'component', name: found.name, props, fallback: opening, line }, ...innerStart];
  last.output = [...(first === last ? first.output : []), ...innerEnd, { slot: 'end', fallback: closing }];
}

/** What stands around the body when the site has no such component. */
function fallbackOf(found: Found): [string, string] {
  const { kind, name, props, source } = found;
  if (isDirective(found)) {
    if (kind === 'alone') return [`<p>${escapeUTF8(source)}`, '</p>'];
    const title = typeof props.title === 'string' ? `<p>${escapeUTF8(props.title)}</p>` : '';
    return [`<div data-container="${name.toLowerCase()}">${title}`, '</div>'];
  }
  if (HIDING.test(name)) return ['', ''];
  const attributes = Object.entries(props).map(([key, value]) =>
    typeof value === 'object' || value === false
      ? ''
      : ` ${key}="${value === true ? '' : escapeAttribute(`${value}`)}"`,
  );
  return [`<${name}${attributes.join('')}>`, VOID.test(name) ? '' : `</${name}>`];
}
