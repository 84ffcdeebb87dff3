import { isJsonObject, type Json, type JsonObject } from '../json/json.ts';
import type { BlockTypes, Field, FieldPath } from './field.ts';
import { isPresent, own } from './presence.ts';

export interface FieldValue {
  field: Field;
  value: Json;
  path: FieldPath;
}

/**
 * Yields every value that is present and has a field, parents before their children. A gallery, tags and a `multiple`
 * field each come as one list. A value of the wrong shape is yielded, but its children are not.
 */
export function walkFields(values: JsonObject, fields: Field[], blocks: BlockTypes): Iterable<FieldValue> {
  return walkObject(values, fields, blocks, []);
}

function* walkObject(values: JsonObject, fields: Field[], blocks: BlockTypes, path: FieldPath): Generator<FieldValue> {
  for (const field of fields) yield* walkValue(own(values, field.name), field, blocks, [...path, field.name]);
}

function* walkValue(value: Json | undefined, field: Field, blocks: BlockTypes, path: FieldPath): Generator<FieldValue> {
  if (!isPresent(value)) return;
  yield { field, value, path };
  if (field.type === 'object' && isJsonObject(value)) yield* walkObject(value, field.fields, blocks, path);
  if (field.type !== 'array' && field.type !== 'blocks') return;
  for (const [index, item] of (Array.isArray(value) ? value : [value]).entries()) {
    const at = Array.isArray(value) ? [...path, index] : path;
    if (field.type === 'array') yield* walkValue(item, field.items, blocks, at);
    else if (isJsonObject(item) && typeof item._block === 'string') {
      yield* walkObject(item, own(blocks, item._block)?.fields ?? [], blocks, at);
    }
  }
}
