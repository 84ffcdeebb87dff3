import { escapeAttribute, escapeUTF8 } from 'entities/escape';
import { lineAt } from '../../../foundation/formats/line-at.ts';
import { isBlock } from '../../../foundation/html/plain-text.ts';
import type { HtmlToken } from '../../../foundation/html/tokens.ts';
import type { Problem } from '../../../foundation/problems/problem.ts';
import { targetOf } from '../html/slots.ts';
import { type ComponentTag, readDirective, readTag } from './component-props.ts';
import { COMPONENT_MARK } from './tag-syntax.ts';

const VOID = /^(?:br|hr|img|image|input|link|meta|source)$/i;
/** As elements, these would hide their text or run it. */
const HIDING = /^(?:title|template|script|style|iframe|textarea)$/i;
/** Ends the body of a `:::` directive. */
export const DIRECTIVE_END = ':::';

/** A mark that a dialect has made may say what surrounds the body when the site has no template for the component. */
export interface ComponentMark extends HtmlToken {
  fallback?: [before: string, after: string];
}

interface FoundComponent extends ComponentTag, Pick<ComponentMark, 'fallback'> {
  index: number;
  source: string;
  line: number;
}

/** Turns each component into an opening slot and a matching end slot. A tag that is never closed has no body. */
export class Components {
  readonly #markdown: string;
  readonly #warnings = new Map<string, Problem>();
  readonly #open: FoundComponent[] = [];

  constructor(markdown: string) {
    this.#markdown = markdown;
  }

  get warnings(): Problem[] {
    return [...this.#warnings.values()];
  }

  /** While a component is open, the next call of `fill` must be given the same tokens, with more after them. */
  get isOpen(): boolean {
    return this.#open.length > 0;
  }

  /** Reads the tokens from the index `from` on. */
  fill(tokens: readonly HtmlToken[], from: number): void {
    for (const [offset, token] of tokens.slice(from).entries()) {
      const found = componentAt(token, from + offset, this.#markdown);
      if (!found) continue;
      const { kind, name, index } = found;
      this.#warnOfExpressions(found);
      if (kind === 'open') this.#open.push(found);
      else if (kind === 'alone') fill(tokens, found, index);
      else {
        const at = this.#open.findLastIndex((each) => (isDirective(found) ? isDirective(each) : each.name === name));
        const opening = this.#open[at];
        token.output = isDirective(found) ? [] : [`</${name}>`];
        if (!opening) continue;
        this.endUnclosed(tokens, at + 1);
        this.#open.pop();
        fill(tokens, opening, index);
      }
    }
  }

  endUnclosed(tokens: readonly HtmlToken[], depth = 0): void {
    for (const unclosed of this.#open.splice(depth)) fill(tokens, unclosed, unclosed.index);
  }

  #warnOfExpressions({ name, line, expressions }: FoundComponent): void {
    for (const prop of expressions) {
      const message = `${prop} of ${name} is code, which is not run; it was left out.`;
      const remedy = 'Give a literal: text, a number, true, false, or a list or an object of those.';
      if (!this.#warnings.has(message))
        this.#warnings.set(message, { code: 'COMPONENT_EXPRESSION', message, remedy, line });
    }
  }
}

function componentAt(token: ComponentMark, index: number, markdown: string): FoundComponent | undefined {
  const isMark = token.name === COMPONENT_MARK;
  const source = isMark ? (token.attributes?.get('source') ?? '') : token.html;
  if (token.context === 'hidden' && token.kind === 'text') token.html = withoutMarks(token.html);
  if (isMark && token.context) token.output = [escapeUTF8(source)];
  // Within a block of raw HTML, a component is not marked.
  if (token.context || !(isMark || (token.name && /^<\/?[A-Z]/.test(source)))) return undefined;
  const written: ComponentTag | undefined =
    source === DIRECTIVE_END
      ? { kind: 'close', name: '', props: {}, expressions: [] }
      : (readTag(source) ?? readDirective(source));
  if (!written) return undefined;
  const line = isMark ? Number(token.attributes?.get('line')) || 1 : lineAt(markdown, markdown.indexOf(source));
  return { ...written, index, source, line, fallback: token.fallback };
}

function withoutMarks(html: string): string {
  return html.replace(new RegExp(`<${COMPONENT_MARK} source="([^"]*)" line="\\d+">`, 'g'), '$1');
}

function isDirective({ source }: FoundComponent): boolean {
  return source.startsWith(':');
}

function fill(tokens: readonly HtmlToken[], found: FoundComponent, end: number): void {
  const { index, props, line } = found;
  const before = tokens[index - 1];
  const first = tokens[index];
  const last = tokens[end];
  const after = tokens[end + 1];
  let [opening, closing] = found.fallback ?? fallbackOf(found);
  const innerStart: string[] = [];
  const innerEnd: string[] = [];
  // A component that takes up whole paragraphs replaces their `<p>` tags, since it may render a block element.
  if (before?.html === '<p>' && after?.html === '</p>') {
    before.output = [];
    after.output = [];
    if (tokens.slice(index, end).some(isBlock)) {
      innerStart.push('<p>');
      innerEnd.push('</p>');
    } else {
      opening = `<p>${opening}`;
      closing = `${closing}</p>`;
    }
  }
  if (!first || !last) return;
  const target = typeof props.href === 'string' ? targetOf(props.href) : undefined;
  const link = target === undefined ? undefined : { link: { slot: 'url' as const, target } };
  first.output = [{ slot: 'component', name: found.name, props, fallback: opening, line, ...link }, ...innerStart];
  last.output = [...(first === last ? first.output : []), ...innerEnd, { slot: 'end', fallback: closing }];
}

/** The HTML before and after the body when the site has no template for the component. */
function fallbackOf(found: FoundComponent): [string, string] {
  const { kind, name, props, source } = found;
  if (isDirective(found)) {
    if (kind === 'alone') return [`<p>${escapeUTF8(source)}`, '</p>'];
    const title = typeof props.title === 'string' ? `<p>${escapeUTF8(props.title)}</p>` : '';
    return [`<div data-container="${name.toLowerCase()}">${title}`, '</div>'];
  }
  if (HIDING.test(name)) return ['', ''];
  const attributes = Object.entries(props).map(([key, value]) => {
    if (typeof value === 'object' || value === false) return '';
    return ` ${key}="${value === true ? '' : escapeAttribute(`${value}`)}"`;
  });
  return [`<${name}${attributes.join('')}>`, VOID.test(name) ? '' : `</${name}>`];
}
