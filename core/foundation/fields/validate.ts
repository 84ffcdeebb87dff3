import { isJsonObject, type Json, type JsonObject } from '../json/json.ts';
import { expectedOf } from './expected.ts';
import type { BlockTypes, Field, FieldOf, FieldPath, ItemCount } from './field.ts';
import { isWithin } from './field-result.ts';
import { isPresent, own } from './presence.ts';
import { findOption, foldCase, readScalar } from './scalar.ts';

export interface FieldContext {
  blocks: BlockTypes;
  timeZone: string;
  /** How a value that is not a string was spelled in its file. */
  typedAt?(path: FieldPath): string | undefined;
}

export interface FieldFault {
  /** The path in the input values, before they were normalized. */
  path: FieldPath;
  /** Nothing when a required value is absent. */
  value: Json | undefined;
  /** Completes "Use …". */
  expected: string;
}

interface Validation extends FieldContext {
  faults: FieldFault[];
  /** The fields whose default is being filled in: a block's default may hold a block of the same type. */
  filling: readonly Field[];
}

const IMAGE_DETAILS: Field[] = [
  { name: 'alt', type: 'string' },
  { name: 'width', type: 'number', integer: true, min: 1 },
  { name: 'height', type: 'number', integer: true, min: 1 },
];

type ReadItem = (item: NonNullable<Json>, path: FieldPath) => Json;

/**
 * Gives the values in the form that their fields store, with defaults filled in and empty ones left out, and every
 * fault. Keys with no field, and values with a fault, are kept as they are.
 */
export function validateFields(
  values: JsonObject,
  fields: Field[],
  context: FieldContext,
): { values: JsonObject; faults: FieldFault[] } {
  const { blocks, timeZone } = context;
  const validation: Validation = {
    blocks,
    timeZone,
    typedAt: (path) => context.typedAt?.(path),
    faults: [],
    filling: [],
  };
  return { values: readFields(values, fields, [], validation), faults: validation.faults };
}

/** Such as `sections[0].title`. */
export function formatPath(path: readonly (string | number)[]): string {
  const isWord = (step: string | number) => typeof step === 'string' && /^[^.[\]]+$/.test(step);
  const steps = path.map((step) => (isWord(step) ? `.${step}` : `[${JSON.stringify(step)}]`));
  return steps.join('').replace(/^\./, '');
}

function readFields(values: JsonObject, fields: Field[], parent: FieldPath, validation: Validation): JsonObject {
  const result = { ...values };
  for (const field of fields) {
    const key = keyOf(field, fields, values);
    const path = [...parent, key];
    const input = own(values, key);
    if (isPresent(input)) {
      result[field.name] = readValue(input, field, path, validation);
    } else if (isPresent(field.default) && !validation.filling.includes(field)) {
      const filling = { ...validation, typedAt: undefined, filling: [...validation.filling, field] };
      result[field.name] = readValue(structuredClone(field.default), field, path, filling);
    } else {
      delete result[field.name];
      if (field.required) validation.faults.push({ path, value: undefined, expected: expectedOf(field) });
    }
  }
  return result;
}

/** The key that holds a field's value. `Price` serves for the field `price`, unless that would be ambiguous. */
function keyOf({ name }: Field, fields: Field[], values: JsonObject): string {
  if (Object.hasOwn(values, name)) return name;
  const lowered = name.toLowerCase();
  const [key, other] = Object.keys(values).filter((each) => each.toLowerCase() === lowered);
  return key === undefined || other !== undefined || fields.some((field) => field.name === key) ? name : key;
}

function readValue(input: NonNullable<Json>, field: Field, path: FieldPath, validation: Validation): Json {
  const listOf = (items: Field) =>
    readList(input, field, path, validation, (item, at) => readValue(item, items, at, validation));
  const refuse = (expected = expectedOf(field)) => {
    validation.faults.push({ path, value: input, expected });
    return input;
  };
  switch (field.type) {
    case 'object':
      return isJsonObject(input) ? readFields(input, field.fields, path, validation) : refuse();
    case 'array':
      return listOf(field.items);
    case 'image-gallery':
      return listOf({ name: field.name, type: 'image', accept: field.accept });
    case 'blocks':
      return readList(input, field, path, validation, (item, at) => readBlock(item, field, at, validation));
    case 'tags':
      return listOf({ name: field.name, type: 'string' });
    case 'select':
    case 'reference':
      if (field.multiple) return listOf({ ...field, multiple: false });
      break;
    case 'image':
      if (isJsonObject(input)) return readImage(input, field, path, validation);
  }
  if (typeof input === 'object') return refuse();
  const typed = typeof input === 'string' ? input : (validation.typedAt?.(path) ?? String(input));
  const result = readScalar(input, typed, field, validation.timeZone);
  return 'value' in result ? result.value : refuse(result.expected);
}

function readImage(
  input: JsonObject,
  { accept }: FieldOf<'image'>,
  path: FieldPath,
  validation: Validation,
): JsonObject {
  // If `src` is an object, it is read as a file so that it is refused. As an image it would be accepted.
  const src: Field = isJsonObject(input.src)
    ? { name: 'src', type: 'file' }
    : { name: 'src', type: 'image', accept, required: true };
  const image = readFields(input, [src, ...IMAGE_DETAILS], path, validation);
  // An empty `alt` is not an absent one: it marks the image as decoration.
  return input.alt === '' ? { ...image, alt: '' } : image;
}

function readList(
  input: Json,
  field: Field & ItemCount,
  path: FieldPath,
  validation: Validation,
  read: ReadItem,
): Json[] {
  const isSet = field.type === 'tags' || field.type === 'select' || field.type === 'reference';
  let itemsWithPaths: [Json, FieldPath][];
  if (Array.isArray(input)) itemsWithPaths = input.map((item, index) => [item, [...path, index]]);
  else if (isSet) itemsWithPaths = splitCommas(input, field).map((item) => [item, path]);
  else itemsWithPaths = [[input, path]];
  const all = itemsWithPaths.flatMap(([item, at]) => (isPresent(item) ? [read(item, at)] : []));
  const items = isSet ? withoutRepeats(all, field.type === 'tags' ? foldCase : String) : all;
  if (!isWithin(items.length, field.minItems, field.maxItems) || (field.required && items.length === 0)) {
    validation.faults.push({ path, value: input, expected: expectedOf(field) });
  }
  return items;
}

function splitCommas(input: Json, field: Field): Json[] {
  const isWhole = typeof input !== 'string' || (field.type === 'select' && findOption(input, field.options));
  return isWhole ? [input] : input.split(',');
}

function withoutRepeats(items: Json[], identify: (text: string) => string): Json[] {
  const kept = new Map<Json, Json>();
  for (const item of items) {
    const key = typeof item === 'string' ? identify(item) : item;
    const value = typeof item === 'string' ? item.trim() : item;
    if (!kept.has(key)) kept.set(key, value);
  }
  return [...kept.values()];
}

function readBlock(item: Json, { blocks: allowed }: FieldOf<'blocks'>, path: FieldPath, validation: Validation): Json {
  const names = allowed ? `one of ${allowed.join(', ')}` : 'the name of a block type';
  if (!isJsonObject(item)) {
    validation.faults.push({ path, value: item, expected: `keys with values, where _block is ${names}` });
    return item;
  }
  const name = item._block;
  if (typeof name !== 'string' || !isPresent(name) || (allowed && !allowed.includes(name))) {
    validation.faults.push({ path: [...path, '_block'], value: isPresent(name) ? name : undefined, expected: names });
    return item;
  }
  return readFields(item, own(validation.blocks, name)?.fields ?? [], path, validation);
}
