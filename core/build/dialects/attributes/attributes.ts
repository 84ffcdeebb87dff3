import { escapeAttribute } from 'entities/escape';
import { decodeEntities, type HtmlToken } from '../../../foundation/html/tokens.ts';

/** Whether a list opens with `{:`. */
export type Colon = 'required' | 'optional' | 'absent';

export type Attribute = [name: string, value: string];

const MAX_LIST_LENGTH = 10_000;
const ITEM =
  /[\s,]*(?:([.#])([^\s.#{}="',][^\s{}="',]*)|([a-zA-Z][\w:-]*)(?: ?= ?(?:"((?:\\.|[^"\\])*)"|'([^']*)'|([^\s"'{}]+)))?)/gy;
/** Without a colon, any other word alone in braces is prose. */
const FLAG = /^(?:data-[\w-]+|download|hidden|open|controls|autoplay|loop|muted|reversed|markdown)$/;
/** What a writer may set who may not write HTML: nothing that runs, loads or styles. */
const HARMLESS = new Set(
  'id class title alt width height align lang dir loading target rel download start open'.split(' '),
);

/** The attributes of one list, braces included, such as `{: .a #b k="v"}`. Nothing if the text is not such a list. */
export function readAttributes(typed: string, colon: Colon): Attribute[] | undefined {
  const hasColon = typed.startsWith('{:');
  if (typed.length > MAX_LIST_LENGTH || colon === (hasColon ? 'absent' : 'required')) return undefined;
  const inside = typed.slice(hasColon ? 2 : 1, -1).trim();
  const items = [...inside.matchAll(ITEM)];
  if (items.length === 0 || items.reduce((length, [item]) => length + item.length, 0) < inside.length) return undefined;
  const attributes = items.flatMap(([, sign, word = '', name = '', double, single, bare]): Attribute[] => {
    if (sign === '#') return [['id', word]];
    if (sign)
      return word.split(/(?=[.#])/).map((each) => [each[0] === '#' ? 'id' : 'class', each.replace(/^[.#]/, '')]);
    return [[name.toLowerCase(), decodeEntities(double?.replaceAll('\\"', '"') ?? single ?? bare ?? '')]];
  });
  const isProse = items.every(([item, sign, , name = '']) => !sign && !item.includes('=') && !FLAG.test(name));
  return isProse && !hasColon ? undefined : attributes;
}

/** Classes are added to those that the tag has. Any other attribute replaces the one of its name. */
export function setAttributes(tag: HtmlToken, attributes: readonly Attribute[], allowsHtml: boolean): void {
  const all = new Map(tag.attributes);
  for (const [name, value] of attributes) {
    if (!allowsHtml && !HARMLESS.has(name)) continue;
    all.set(name, name === 'class' ? `${all.get(name) ?? ''} ${value}`.trim() : value);
  }
  const written = [...all].map(([name, value]) => ` ${name}="${escapeAttribute(value).replaceAll('<', '&lt;')}"`);
  tag.html = `<${tag.name}${written.join('')}${tag.html.endsWith('/>') ? ' />' : '>'}`;
  tag.attributes = all;
}
