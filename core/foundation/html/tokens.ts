import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import { escapeAttribute } from 'entities/escape';
import { QuoteType, Tokenizer } from 'htmlparser2';
import type { Part } from '../release/compiled.ts';

/**
 * A piece of HTML. Joining every token's `html` gives back the document, so untouched tokens stay exactly as written.
 */
export interface HtmlToken {
  kind: 'open' | 'close' | 'text' | 'other';
  /** A tag's name in lower case; empty for other kinds. */
  name: string;
  html: string;
  /** An opening tag's attributes, decoded. */
  attributes?: Map<string, string>;
  /** Text that is not prose: inside `pre` or `code`, or never shown, as in a script. */
  context?: 'code' | 'hidden';
  /** If set, this is written to the output instead of `html`. */
  output?: Part[];
}

const CODE = new Set(['pre', 'code', 'kbd', 'samp']);
const HIDDEN = new Set(['script', 'style', 'textarea', 'title', 'iframe', 'xmp', 'noembed', 'noframes']);

export function tokenizeHtml(html: string): HtmlToken[] {
  const tokens: HtmlToken[] = [];
  forEachToken(html, (token) => tokens.push(token));
  return tokens;
}

/** For HTML that may be too long to hold all its tokens, which take many times its memory. */
export function forEachToken(html: string, visit: (token: HtmlToken) => void): void {
  let consumed = 0;
  let name = '';
  let attributes: Map<string, string> | undefined;
  let attribute = '';
  let value = '';
  let codeDepth = 0;
  let hidden = false;

  function add(kind: HtmlToken['kind'], end: number, tag = ''): void {
    let context: HtmlToken['context'];
    if (hidden) context = 'hidden';
    else if (codeDepth > 0) context = 'code';
    visit({ kind, name: tag, html: html.slice(consumed, end), attributes, context, output: undefined });
    attributes = undefined;
    consumed = end;
  }
  const addOther = (_start: number, end: number) => add('other', end + 1);
  const ignore = () => {};

  const tokenizer = new Tokenizer(
    { decodeEntities: false, recognizeSelfClosing: true },
    {
      ontext: (_start, end) => add('text', end),
      onopentagname(start, end) {
        if (start - 1 > consumed) add('other', start - 1);
        name = html.slice(start, end).toLowerCase();
      },
      onattribname(start, end) {
        attribute = html.slice(start, end).toLowerCase();
      },
      onattribdata(start, end) {
        value += html.slice(start, end);
      },
      onattribend(quote) {
        attributes ??= new Map();
        if (!attributes.has(attribute)) {
          attributes.set(attribute, quote === QuoteType.NoValue ? '' : decodeHTMLAttribute(value));
        }
        value = '';
      },
      onopentagend(end) {
        add('open', end + 1, name);
        if (CODE.has(name)) codeDepth++;
        hidden = HIDDEN.has(name);
      },
      onselfclosingtag: (end) => add('open', end + 1, name),
      onclosetag(start, end) {
        name = html.slice(start, end).toLowerCase();
        if (CODE.has(name) && codeDepth > 0) codeDepth--;
        hidden = false;
        add('close', html.indexOf('>', end) + 1 || html.length, name);
      },
      oncomment: addOther,
      oncdata: addOther,
      ondeclaration: addOther,
      onprocessinginstruction: addOther,
      onattribentity: ignore,
      ontextentity: ignore,
      onend: ignore,
    },
  );
  tokenizer.write(html);
  tokenizer.end();
  if (consumed < html.length) add('other', html.length);
}

export function isOpen(token: HtmlToken | undefined, name: string): token is HtmlToken & { kind: 'open' } {
  return token?.kind === 'open' && token.name === name;
}

export function isClose(token: HtmlToken | undefined, name: string): token is HtmlToken & { kind: 'close' } {
  return token?.kind === 'close' && token.name === name;
}

/** The indexes of each opening tag called `name` and of its closing tag, inner ones first. */
export function elements(tokens: readonly HtmlToken[], name: string): [open: number, close: number][] {
  const pairs: [number, number][] = [];
  const opened: number[] = [];
  tokens.forEach((token, index) => {
    if (token.name !== name) return;
    if (token.kind === 'open') opened.push(index);
    if (token.kind !== 'close') return;
    const open = opened.pop();
    if (open !== undefined) pairs.push([open, index]);
  });
  return pairs;
}

export function addAttribute(token: HtmlToken, name: string, value: string): void {
  const afterName = token.name.length + 1;
  token.html = `${token.html.slice(0, afterName)} ${name}="${escapeAttribute(value)}"${token.html.slice(afterName)}`;
  token.attributes = new Map(token.attributes).set(name, value);
}

export function decodeEntities(html: string): string {
  return html.includes('&') ? decodeHTML(html) : html;
}
