import { isJsonObject, type Json, type JsonObject } from '../json/json.ts';
import { expectedOf } from './expected.ts';
import type { BlockTypes, Field, FieldOf, FieldPath, ItemCount } from './field.ts';
import { isWithin } from './field-result.ts';
import { isPresent, own } from './presence.ts';
import { findOption, fold, readScalar } from './scalar.ts';

export interface FieldContext {
  blocks: BlockTypes;
  timeZone: string;
  /** How a value that is not a string was spelled in its file. */
  typedAt?(path: FieldPath): string | undefined;
}

export interface FieldFault {
  /** Into the values as they were given. */
  path: FieldPath;
  /** Nothing when a required value is absent. */
  value: Json | undefined;
  /** Completes "Use …". */
  expected: string;
}

interface Run extends FieldContext {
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
  const run: Run = { blocks, timeZone, typedAt: (path) => context.typedAt?.(path), faults: [], filling: [] };
  return { values: readFields(values, fields, [], run), faults: run.faults };
}

/** Such as `sections[0].title`. */
export function formatPath(path: readonly (string | number)[]): string {
  const isWord = (step: string | number) => typeof step === 'string' && /^[^.[\]]+$/.test(step);
  const steps = path.map((step) => (isWord(step) ? `.${step}` : `[${JSON.stringify(step)}]`));
  return steps.join('').replace(/^\./, '');
}

function readFields(values: JsonObject, fields: Field[], parent: FieldPath, run: Run): JsonObject {
  const result = { ...values };
  for (const field of fields) {
    const key = keyOf(field, fields, values);
    const path = [...parent, key];
    const given = own(values, key);
    if (isPresent(given)) {
      result[field.name] = readValue(given, field, path, run);
    } else if (isPresent(field.default) && !run.filling.includes(field)) {
      const filling = { ...run, typedAt: undefined, filling: [...run.filling, field] };
      result[field.name] = readValue(structuredClone(field.default), field, path, filling);
    } else {
      delete result[field.name];
      if (field.required) run.faults.push({ path, value: undefined, expected: expectedOf(field) });
    }
  }
  return result;
}

/** `Price` gives the field `price` its value, unless that leaves room for doubt. */
function keyOf({ name }: Field, fields: Field[], values: JsonObject): string {
  if (Object.hasOwn(values, name)) return name;
  const lowered = name.toLowerCase();
  const [key, other] = Object.keys(values).filter((each) => each.toLowerCase() === lowered);
  return key === undefined || other !== undefined || fields.some((field) => field.name === key) ? name : key;
}

function readValue(given: NonNullable<Json>, field: Field, path: FieldPath, run: Run): Json {
  const listOf = (items: Field) => readList(given, field, path, run, (item, at) => readValue(item, items, at, run));
  const refuse = (expected = expectedOf(field)) => {
    run.faults.push({ path, value: given, expected });
    return given;
  };
  switch (field.type) {
    case 'object':
      return isJsonObject(given) ? readFields(given, field.fields, path, run) : refuse();
    case 'array':
      return listOf(field.items);
    case 'image-gallery':
      return listOf({ name: field.name, type: 'image', accept: field.accept });
    case 'blocks':
      return readList(given, field, path, run, (item, at) => readBlock(item, field, at, run));
    case 'tags':
      return listOf({ name: field.name, type: 'string' });
    case 'select':
    case 'reference':
      if (field.multiple) return listOf({ ...field, multiple: false });
      break;
    case 'image':
      if (isJsonObject(given)) return readImage(given, field, path, run);
  }
  if (typeof given === 'object') return refuse();
  const typed = typeof given === 'string' ? given : (run.typedAt?.(path) ?? String(given));
  const reading = readScalar(given, typed, field, run.timeZone);
  return 'value' in reading ? reading.value : refuse(reading.expected);
}

function readImage(given: JsonObject, { accept }: FieldOf<'image'>, path: FieldPath, run: Run): JsonObject {
  // As an image, `src` could itself be keys with values.
  const src: Field = isJsonObject(given.src)
    ? { name: 'src', type: 'file' }
    : { name: 'src', type: 'image', accept, required: true };
  const image = readFields(given, [src, ...IMAGE_DETAILS], path, run);
  // An empty `alt` is not an absent one: it marks the image as decoration.
  return given.alt === '' ? { ...image, alt: '' } : image;
}

function readList(given: Json, field: Field & ItemCount, path: FieldPath, run: Run, read: ReadItem): Json[] {
  const isSet = field.type === 'tags' || field.type === 'select' || field.type === 'reference';
  const placed: [Json, FieldPath][] = Array.isArray(given)
    ? given.map((item, index) => [item, [...path, index]])
    : (isSet ? splitCommas(given, field) : [given]).map((item) => [item, path]);
  const all = placed.flatMap(([item, at]) => (isPresent(item) ? [read(item, at)] : []));
  const items = isSet ? withoutRepeats(all, field.type === 'tags' ? fold : String) : all;
  if (!isWithin(items.length, field.minItems, field.maxItems) || (field.required && items.length === 0)) {
    run.faults.push({ path, value: given, expected: expectedOf(field) });
  }
  return items;
}

function splitCommas(given: Json, field: Field): Json[] {
  const isWhole = typeof given !== 'string' || (field.type === 'select' && findOption(given, field.options));
  return isWhole ? [given] : given.split(',');
}

function withoutRepeats(items: Json[], identify: (text: string) => string): Json[] {
  const kept = new Map<Json, Json>();
  for (const item of items) {
    const [key, value] = typeof item === 'string' ? [identify(item), item.trim()] : [item, item];
    if (!kept.has(key)) kept.set(key, value);
  }
  return [...kept.values()];
}

function readBlock(item: Json, { blocks: allowed }: FieldOf<'blocks'>, path: FieldPath, run: Run): Json {
  const names = allowed ? `one of ${allowed.join(', ')}` : 'the name of a block type';
  if (!isJsonObject(item)) {
    run.faults.push({ path, value: item, expected: `keys with values, where _block is ${names}` });
    return item;
  }
  const name = item._block;
  if (typeof name !== 'string' || !isPresent(name) || (allowed && !allowed.includes(name))) {
    run.faults.push({ path: [...path, '_block'], value: isPresent(name) ? name : undefined, expected: names });
    return item;
  }
  return readFields(item, own(run.blocks, name)?.fields ?? [], path, run);
}
