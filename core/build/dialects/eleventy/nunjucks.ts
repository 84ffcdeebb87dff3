import type { Piece } from '../liquid/pieces.ts';
import { asCondition, asValue, isBeyondLiquid, respelled, splitCode } from './expressions.ts';

const TAGS = new Map([
  ['elif', 'elsif'],
  ['elseif', 'elsif'],
  ['endset', 'endcapture'],
]);
const LOOP = /^(\w+)(?:\s*,\s*(\w+))?\s+in\s+(.*)$/s;

/** Respells one of Nunjucks's marks as one or more of Liquid's. */
export function asLiquid(piece: Piece): Piece[] {
  if (piece.kind === 'text') return [piece];
  const text = respelled(piece.text);
  const name = TAGS.get(piece.name) ?? piece.name;
  const tag = (tagName: string, args = ''): Piece => ({ ...piece, kind: 'tag', name: tagName, text: args });
  const sound = (made: Piece, expression: string): Piece =>
    isBeyondLiquid(expression) ? { ...made, text: piece.text, isUnreadable: true } : made;
  const assign = (variable: string, value: string) =>
    sound(tag('assign', `${variable} = ${asValue(value)}`), asValue(value));
  const question = (tagName: string, asked: string) => sound(tag(tagName, asCondition(asked)), asCondition(asked));
  const output = (value: string) => sound({ ...piece, text: asValue(value) }, asValue(value));

  if (piece.kind === 'output') {
    const [shown = '', asked, otherwise = '""'] = splitCode(text, /\s(?:if|else)\s/g);
    return asked
      ? [question('if', asked), output(shown), tag('else'), output(otherwise), tag('endif')]
      : [output(text)];
  }
  if (name === 'if' || name === 'elsif') return [question(name, text)];
  if (name === 'set') {
    const at = text.indexOf('=');
    return [at === -1 ? tag('capture', text) : assign(text.slice(0, at), text.slice(at + 1).trim())];
  }
  const [, key, value, list] = (name === 'for' && LOOP.exec(text)) || [];
  if (!key || !list) return [tag(name, text)];
  const loop = [
    assign('loop_list', '""'),
    assign('loop_list', list),
    tag('for', `${value ? 'loop_pair' : key} in loop_list`),
  ];
  if (/^[\w.]+$/.test(list)) loop.splice(0, 3, tag('for', `${value ? 'loop_pair' : key} in ${list}`));
  return value ? [...loop, assign(key, 'loop_pair[0]'), assign(value, 'loop_pair[1]')] : loop;
}
