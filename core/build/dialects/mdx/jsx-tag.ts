import { decodeHTMLAttribute } from 'entities/decode';
import type { ScriptReader } from './script-reader.ts';

const NAME = /<(\/?)([A-Za-z][\w.-]*(?=[\s/>])|(?=>))/y;
const NEXT = /\s*(?:(?<end>(?:\/\s*)?>)|(?<name>[A-Za-z_:@][\w.:@-]*)(?<equals>\s*=\s*)?|(?=\{))/y;
const TEXT = /"([^"]{0,20000})"|'([^']{0,20000})'|([^\s"'{}<>`]+?)(?=\s|\/?>)/y;

/** An attribute has `text` if it is in quotes, `code` if it is in braces, and neither if it is only a name. */
export interface Attribute {
  /** Empty for a spread. */
  name: string;
  text?: string;
  code?: string;
}

export interface Tag {
  kind: 'open' | 'close' | 'alone';
  start: number;
  end: number;
  /** Empty for a fragment. */
  name: string;
  attributes: Attribute[];
}

/** Within quotes, each further line of a tag starts with as many signs as `quotes` says. */
export function readJsxTag(reader: ScriptReader, start: number, quotes: number): Tag | undefined {
  const [opening, slash, name = ''] = reader.find(NAME, start) ?? [];
  if (!opening) return undefined;
  const attributes: Attribute[] = [];
  for (let at = start + opening.length; ; ) {
    if (quotes > 0) at += reader.find(new RegExp(`[ \\t]*\\n(?:[ \\t]*>){${quotes}}`, 'y'), at)?.[0].length ?? 0;
    const next = reader.find(NEXT, at);
    if (!next) return undefined;
    at += next[0].length;
    const { end, name: key = '', equals } = next.groups ?? {};
    if (end) return { kind: slash ? 'close' : end === '>' ? 'open' : 'alone', start, end: at, name, attributes };
    const value = key && !equals ? { end: at, given: {} } : readValue(reader, at);
    if (!value) return undefined;
    attributes.push({ name: key, ...value.given });
    at = value.end;
  }
}

function readValue(reader: ScriptReader, at: number): { end: number; given: Omit<Attribute, 'name'> } | undefined {
  if (reader.text[at] === '{') {
    const end = reader.bracesEnd(at);
    return end === undefined ? undefined : { end, given: { code: reader.text.slice(at + 1, end - 1) } };
  }
  const [typed, double, single, bare = ''] = reader.find(TEXT, at) ?? [];
  return typed ? { end: at + typed.length, given: { text: decodeHTMLAttribute(double ?? single ?? bare) } } : undefined;
}
