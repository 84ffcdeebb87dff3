import { escapeAttribute } from 'entities/escape';
import type { Slot } from '../compiled.ts';
import { addAttribute, type HtmlToken } from './tokens.ts';

const URL_ATTRIBUTES = ['href', 'src', 'poster'];
const NEEDS_NO_RESOLVING = /^(?:$|[#?]|[/\\]{2}|[a-z][a-z\d+.-]*:)/i;

/** Joins the tokens, leaving a slot wherever a URL depends on where this page and others are. */
export function cutIntoParts(tokens: readonly HtmlToken[]): (string | Slot)[] {
  const parts: (string | Slot)[] = [];
  let html = '';
  for (const token of tokens) {
    const output = token.output ?? (token.attributes && withSlots(token, token.attributes));
    if (!output) html += token.html;
    else {
      for (const part of output) {
        if (typeof part === 'string') html += part;
        else {
          if (html) parts.push(html);
          parts.push(part);
          html = '';
        }
      }
    }
  }
  if (html) parts.push(html);
  return parts;
}

function withSlots(token: HtmlToken, attributes: Map<string, string>): (string | Slot)[] | undefined {
  if (token.name === 'img') return image(token, attributes);
  if (!URL_ATTRIBUTES.some((name) => targetOf(attributes.get(name)))) return undefined;
  const parts: (string | Slot)[] = [token.html.slice(0, token.name.length + 1)];
  for (const [name, value] of attributes) {
    const target = URL_ATTRIBUTES.includes(name) ? targetOf(value) : undefined;
    parts.push(` ${name}="`, target ? { slot: 'url', target } : escapeAttribute(value), '"');
  }
  parts.push(/["'\s]\/>$/.test(token.html) ? ' />' : '>');
  return parts;
}

function image(token: HtmlToken, attributes: Map<string, string>): Slot[] | undefined {
  const target = targetOf(attributes.get('src'));
  if (target) {
    const others = [...attributes].filter(([name]) => name !== 'src' && name !== '__proto__');
    return [{ slot: 'image', target, attributes: Object.fromEntries(others) }];
  }
  if (!attributes.has('loading')) addAttribute(token, 'loading', 'lazy');
  return undefined;
}

function targetOf(url = ''): string | undefined {
  const target = url.trim();
  return NEEDS_NO_RESOLVING.test(target) ? undefined : target;
}
