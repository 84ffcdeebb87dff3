import { isJsonObject, type Json, type JsonObject } from '../../../foundation/json/json.ts';
import { characterReference } from '../text/escapes.ts';

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const RENAMED: Record<string, string> = { className: 'class', htmlFor: 'for', xlinkHref: 'href' };
const HYPHENATED = /^(?:(?:stroke|fill|stop|font)[A-Z]|clip(?:Path|Rule)$|textAnchor$|dominantBaseline$)/;
const UNITLESS = /^--|opacity|zIndex|fontWeight|lineHeight|^flex(?:Grow|Shrink)?$|^(?:order|zoom|scale|aspectRatio)$/i;

const hyphenated = (name: string) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** A bar would end a table's cell. */
function quoted(text: string): string {
  return `"${text.replace(/["&<>|\n]/g, characterReference)}"`;
}

/** An opening tag of HTML, on one line, from the props of JSX. */
export function htmlTag(name: string, props: Record<string, Json | undefined>): string {
  const attributes = Object.entries(props).map(([key, given]) => {
    const value = key === 'style' && isJsonObject(given) ? css(given) : given;
    const own = Object.hasOwn(RENAMED, key) ? RENAMED[key] : HYPHENATED.test(key) ? hyphenated(key) : key;
    if (value === undefined || typeof value === 'object') return '';
    if (typeof value === 'boolean' && !key.includes('-')) return value ? ` ${own}` : '';
    return ` ${own}=${quoted(String(value))}`;
  });
  return `<${name}${attributes.join('')}>`;
}

/** What must follow a tag that closes itself in JSX. */
export function closingOf(name: string): string {
  return VOID.test(name) ? '' : `</${name}>`;
}

/** The start of a component's tag, on one line and without its `>`. */
export function componentStart(name: string, props: Record<string, Json | undefined>): string {
  const attributes = Object.entries(props).map(([key, value]) => {
    if (value === undefined) return '';
    const json = () => JSON.stringify(value).replaceAll('|', '\\u007c');
    return ` ${key}=${typeof value === 'string' ? quoted(value) : `{${json()}}`}`;
  });
  return `<${name}${attributes.join('')}`;
}

function css(style: JsonObject): string {
  const declarations = Object.entries(style).flatMap(([key, value]) => {
    if (typeof value !== 'string' && typeof value !== 'number') return [];
    const unit = typeof value === 'number' && value !== 0 && !UNITLESS.test(key) ? 'px' : '';
    return `${key.startsWith('--') ? key : hyphenated(key)}: ${value}${unit}`;
  });
  return declarations.join('; ');
}
