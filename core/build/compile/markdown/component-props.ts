import { decodeHTMLAttribute } from 'entities/decode';
import JSON5 from 'json5';
import type { Json, JsonObject } from '../../../foundation/json/json.ts';

/** A component as it is written: one tag, or one line of a directive. */
export interface ComponentTag {
  kind: 'open' | 'close' | 'alone';
  /** As typed. */
  name: string;
  props: JsonObject;
  /** The props that are code, and so were left out. */
  expressions: string[];
}

const TAG = /^<(\/?)([A-Z][A-Z\d.]*[a-z][\w.]*)((?:\s[\s\S]*?)??)(\/?)>$/;
const DIRECTIVE = /^(:{2,})[ \t]*([A-Za-z][\w-]*)(.*)$/;
const PROP_NAME = /\s*(?:([#.])([\w-]+)|([A-Za-z_:@][\w.:@-]*)(\s*=\s*)?|(?=\{)|$)/y;
const PLAIN_VALUE = /"([^"]*)"|'([^']*)'|([^\s"'{}]+)/y;
const BRACE_OR_TEXT = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`|[{}]/gs;

/** `<Card title="x" count={2}>`, `</Card>` or `<Card />`. Gives nothing for other text. */
export function readTag(source: string): ComponentTag | undefined {
  const [, closing, name, attributes = '', slash] = TAG.exec(source) ?? [];
  if (!name) return undefined;
  const parsed = readProps(attributes);
  if (!parsed) return undefined;
  if (closing) return { kind: 'close', name, ...parsed };
  return { kind: slash ? 'alone' : 'open', name, ...parsed };
}

/** `::card[Title]{count=2}`, or `:::card Title {count=2}`, which opens a body. Gives nothing for other text. */
export function readDirective(source: string): ComponentTag | undefined {
  const [, colons, name, rest = ''] = DIRECTIVE.exec(source.trim()) ?? [];
  if (!name) return undefined;
  const start = rest.endsWith('}') ? rest.search(/(?<=^|[\s\]])\{/) : -1;
  const parsed = start === -1 ? undefined : readProps(rest.slice(start + 1, -1));
  const label = (parsed ? rest.slice(0, start) : rest).trim();
  const bracketed = /^\[(.*)\]$/.exec(label)?.[1];
  // Two colons also start ordinary lines, as in "::before is a pseudo-element".
  if (colons === '::' && (/^::\s/.test(source) || (label && bracketed === undefined))) return undefined;
  const title = bracketed ?? label;
  return {
    kind: colons === '::' ? 'alone' : 'open',
    name,
    props: { ...(title && { title }), ...parsed?.props },
    expressions: parsed?.expressions ?? [],
  };
}

function readProps(text: string): Pick<ComponentTag, 'props' | 'expressions'> | undefined {
  const props = new Map<string, Json>();
  const expressions: string[] = [];
  for (let at = 0; at < text.length; ) {
    PROP_NAME.lastIndex = at;
    const [whole, sign, short = '', name, equals] = PROP_NAME.exec(text) ?? [];
    if (whole === undefined) return undefined;
    at += whole.length;
    if (sign === '#') props.set('id', short);
    else if (sign) props.set('class', `${props.get('class') ?? ''} ${short}`.trim());
    else if (name && !equals) props.set(name, true);
    else if (name || at < text.length) {
      const parsed = text[at] === '{' ? bracedValue(text, at) : plainValue(text, at);
      if (!parsed) return undefined;
      if (name && parsed.value !== undefined) props.set(name, parsed.value);
      else expressions.push(name ?? text.slice(at, parsed.end));
      at = parsed.end;
    }
  }
  props.delete('__proto__');
  return { props: Object.fromEntries(props), expressions };
}

type ParsedValue = { value: Json | undefined; end: number } | undefined;

function plainValue(text: string, at: number): ParsedValue {
  PLAIN_VALUE.lastIndex = at;
  const [whole, double, single, bare = ''] = PLAIN_VALUE.exec(text) ?? [];
  if (!whole) return undefined;
  const end = at + whole.length;
  if (bare === 'true' || bare === 'false') return { value: bare === 'true', end };
  // Only a number that would be shown as it was typed: not 007 or 1.10.
  const isNumber = /^-?\d/.test(bare) && String(Number(bare)) === bare;
  return { value: isNumber ? Number(bare) : decodeHTMLAttribute(double ?? single ?? bare), end };
}

function bracedValue(text: string, at: number): ParsedValue {
  let depth = 0;
  BRACE_OR_TEXT.lastIndex = at;
  for (const { 0: token, index } of text.matchAll(BRACE_OR_TEXT)) {
    if (token === '{') depth++;
    else if (token === '}') depth--;
    if (depth === 0) return { value: literal(text.slice(at + 1, index).trim()), end: index + 1 };
  }
  return undefined;
}

function literal(code: string): Json | undefined {
  if (/^`[^`\\]*`$/.test(code) && !code.includes('${')) return code.slice(1, -1);
  try {
    return JSON.parse(JSON.stringify(JSON5.parse(code), (key, value) => (key === '__proto__' ? undefined : value)));
  } catch {
    return undefined;
  }
}
