import { escapeAttribute } from 'entities/escape';
import { addAttribute, type HtmlToken } from '../../../foundation/html/tokens.ts';
import type { Part, Slot } from '../../../foundation/release/compiled.ts';
import { splitTarget } from '../../../foundation/urls/link-key.ts';

const URL_ATTRIBUTES = ['href', 'src', 'poster'];
const SRCSET_URL = /(?<=(?:^|,)\s*)([^\s,](?:\S*[^\s,])?)/;
const NEEDS_NO_RESOLVING = /^(?:$|[#?]|[/\\]{2}|[a-z][a-z\d+.-]*:)/i;

/** Joins the tokens, leaving a slot wherever a URL depends on where this page and others are. */
export function cutIntoParts(tokens: readonly HtmlToken[]): Part[] {
  const parts: Part[] = [];
  // Collected and joined once, because a string built with `+=` keeps all its pieces in memory.
  let strings: string[] = [];
  function endString(): void {
    const html = strings.join('');
    if (html) parts.push(html);
    strings = [];
  }
  for (const token of tokens) {
    const output = token.output ?? (token.attributes && withSlots(token, token.attributes));
    if (!output) {
      strings.push(token.html);
      continue;
    }
    for (const part of output) {
      if (typeof part === 'string') strings.push(part);
      else {
        endString();
        parts.push(part);
      }
    }
  }
  endString();
  return parts;
}

function withSlots(token: HtmlToken, attributes: Map<string, string>): Part[] | undefined {
  if (token.name === 'img' && !attributes.has('srcset')) return image(token, attributes);
  if (!attributes.has('srcset') && !URL_ATTRIBUTES.some((name) => targetOf(attributes.get(name)))) return undefined;
  const parts: Part[] = [token.html.slice(0, token.name.length + 1)];
  for (const [name, value] of attributes) {
    const pieces = splitAtUrls(name, value);
    const filled = pieces.map((piece, index): Part => {
      const target = index % 2 === 1 ? targetOf(piece) : undefined;
      return target ? { slot: 'url', target } : escapeAttribute(piece);
    });
    parts.push(` ${name}="`, ...filled, '"');
  }
  parts.push(/["'\s]\/>$/.test(token.html) ? ' />' : '>');
  return parts;
}

/** Splits an attribute's value so that the pieces at odd indexes are URLs. */
function splitAtUrls(name: string, value: string): string[] {
  if (name === 'srcset') return value.split(SRCSET_URL);
  return URL_ATTRIBUTES.includes(name) ? ['', value] : [value];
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

export function targetOf(url = ''): string | undefined {
  const [path, rest] = splitTarget(url.trim());
  // No file's name has a backslash. It is Windows's slash, or a shell's escape for a space.
  const target = path.replace(/(?:\\|%5C)(%20| )?/gi, (_, space?: string) => space ?? '/') + rest;
  return NEEDS_NO_RESOLVING.test(target) ? undefined : target;
}
