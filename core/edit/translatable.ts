import { compileText } from '../build/compile/compile.ts';
import type { BlockTypes, Field, FieldPath } from '../foundation/fields/field.ts';
import { walkFields } from '../foundation/fields/walk.ts';
import { WORKER_CAPACITY } from '../foundation/formats/capacity.ts';
import { decodeEntities, tokenizeHtml } from '../foundation/html/tokens.ts';
import type { Json, JsonObject } from '../foundation/json/json.ts';

const INLINE = /^(a|b|br|del|em|i|strong|span|sup)$/;

/** A piece of prose in an entry. */
export interface Segment {
  path: FieldPath;
  field: Field;
  text: string;
}

/** The prose among an entry's values, at any depth. Text with a `pattern` is a code of some kind, and is left out. */
export function segmentsOf(data: JsonObject, fields: Field[], blocks: BlockTypes): Segment[] {
  return [...walkFields(data, fields, blocks)].flatMap(({ field, value, path }) => {
    const isProse = !field.hidden && (field.type === 'markdown' || (field.type === 'string' && !field.pattern));
    if (isProse && typeof value === 'string') return { path, field, text: value };
    const alt = field.type === 'image' ? (value as JsonObject).alt : undefined;
    return typeof alt === 'string' && alt
      ? { path: [...path, 'alt'], field: { name: 'alt', type: 'string' as const }, text: alt }
      : [];
  });
}

/** A copy of the values, with other text at these paths. */
export function withSegments(data: JsonObject, segments: Pick<Segment, 'path' | 'text'>[]): JsonObject {
  const copy = structuredClone(data);
  for (const { path, text } of segments) {
    const parent = path.slice(0, -1).reduce<Json>((value, step) => (value as JsonObject)[step] ?? {}, copy);
    (parent as JsonObject)[path.at(-1) ?? ''] = text;
  }
  return copy;
}

/** What a translation of Markdown has failed to keep: its `structure`, its `code` or its `links`. */
export function lostInTranslation(original: string, translation: string): string[] {
  const before = shapeOf(original);
  const after = shapeOf(translation);
  return (['structure', 'code', 'links'] as const).filter(
    (part) => JSON.stringify(before[part]) !== JSON.stringify(after[part]),
  );
}

/** Code and links are sorted, since another language puts a sentence in another order. */
function shapeOf(markdown: string): Record<'structure' | 'code' | 'links', string[]> {
  const structure: string[] = [];
  const code: string[] = [];
  const links: string[] = [];
  const html = compileText(markdown, {}, WORKER_CAPACITY).body.parts.map((part) => {
    if (typeof part === 'string') return part;
    if ('target' in part) links.push(part.target);
    else if ('name' in part) links.push(part.name);
    return '';
  });
  for (const { kind, name, html: text, attributes, context } of tokenizeHtml(html.join(''))) {
    if (kind === 'open' && name === 'code') code.push('');
    else if (kind === 'text' && context === 'code') code.push((code.pop() ?? '') + decodeEntities(text));
    else if (kind === 'open' && !INLINE.test(name)) structure.push(name);
    const url = attributes?.get('href') ?? attributes?.get('src');
    // Links to headings are not compared, since a heading's id changes when it is translated.
    if (url && !url.startsWith('#')) links.push(url);
  }
  return { structure, code: code.sort(), links: links.sort() };
}
