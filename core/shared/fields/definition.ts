import { z } from 'zod';
import { isJsonObject, type Json } from '../json/json.ts';
import { suggest } from '../problems/suggest.ts';
import { name, type Report, reporter, reportRepeats } from './checks.ts';
import type { Field, FieldPath } from './field.ts';
import { common, count, fileLimits, flag, itemCount, pattern, selectOptions } from './options.ts';
import { isPresent } from './presence.ts';
import { validateFields } from './validate.ts';

function ofType<const Names extends readonly string[], Options extends z.ZodRawShape>(names: Names, options: Options) {
  return z.strictObject({ type: z.literal(names).describe('The kind of value.'), ...common, ...options });
}

const nested: z.ZodType<Field[]> = z.lazy(() => fieldList);
const item: z.ZodType<Field> = z.lazy(() => definition);
const multiple = flag('Whether the value is a list.');

const byType = z.discriminatedUnion('type', [
  ofType(['string', 'text', 'textarea'], {
    minLength: count('The fewest characters allowed.'),
    maxLength: count('The most characters allowed.'),
    pattern: pattern.optional().describe('A regular expression that the whole text must match.'),
    multiline: flag('Whether the editor shows several lines.'),
  }),
  ofType(['number'], {
    min: z.number().optional().describe('The smallest number allowed.'),
    max: z.number().optional().describe('The largest number allowed.'),
    step: z.number().positive().optional().describe('The distance between allowed numbers, counted from min or 0.'),
    integer: flag('Whether only whole numbers are allowed.'),
  }),
  ofType(['boolean', 'color', 'url'], {}),
  ofType(['date'], { time: flag('Whether the editor asks for a time of day too.') }),
  ofType(['markdown', 'richtext'], { isBody: flag('Whether this is the body of the page.') }),
  ofType(['image', 'video', 'file'], fileLimits),
  ofType(['image-gallery'], { ...fileLimits, ...itemCount }),
  ofType(['select'], { options: selectOptions.describe('The values to choose from.'), multiple }),
  ofType(['tags'], itemCount),
  ofType(['array'], {
    items: z
      .union([
        z
          .lazy((): z.ZodString => z.string().meta({ enum: TYPES }))
          .transform((type): unknown => ({ type }))
          .pipe(item),
        item,
      ])
      .optional()
      .describe('The type or the definition of each item.'),
    fields: nested.optional().describe('The fields of each item, when items are objects.'),
    ...itemCount,
  }),
  ofType(['object'], { fields: nested.optional().describe('The fields inside.') }),
  ofType(['reference', 'relation'], {
    collection: name.describe('The collection whose entries may be named.'),
    multiple,
    displayField: z.string().optional().describe('The field by which the editor shows an entry.'),
  }),
  ofType(['blocks'], {
    blocks: z.array(name).min(1).optional().describe('The block types allowed. With none given, any is.'),
    ...itemCount,
  }),
]);

type Given = z.output<typeof byType>;

const TYPES: string[] = byType.options.flatMap(({ shape }): string[] => [...shape.type.values]);

/** Array items that were written as `fields`, so that a message can name the key that the file has. */
const writtenAsFields = new WeakSet<Field[]>();

const definition = z
  .preprocess(checkType, byType)
  .transform((given, context) => {
    const report = reporter(context);
    checkOptions(given, report);
    const field = resolve(given);
    return isPresent(given.default as Json) ? withDefault(field, given.default as Json, report) : field;
  })
  .meta({ id: 'field' });

/** A list of field definitions, as edgefold.yaml has them. */
export const fieldList: z.ZodType<Field[]> = z
  .array(z.preprocess(checkName, definition).meta({ type: 'object', required: ['name'] }))
  .transform((fields, context) => {
    const report = reporter(context);
    reportRepeats(
      fields.map((field) => field.name),
      report,
      'name',
      'Give each field a name of its own.',
    );
    const bodies = fields.filter((field) => field.type === 'markdown' && field.isBody);
    for (const field of bodies.slice(1)) {
      report([fields.indexOf(field), 'isBody'], `is already set on ${bodies[0]?.name}`, 'Keep isBody on one field.');
    }
    return fields;
  })
  .meta({ id: 'fields' });

/** Each definition at any depth, with its place in edgefold.yaml. */
export function* definitionsIn(fields: Field[], path: FieldPath): Generator<[Field, FieldPath]> {
  for (const [index, field] of fields.entries()) yield* withInner(field, [...path, index]);
}

function* withInner(field: Field, path: FieldPath): Generator<[Field, FieldPath]> {
  yield [field, path];
  if (field.type === 'array') yield* withInner(field.items, [...path, 'items']);
  if (field.type === 'object') {
    yield* definitionsIn(field.fields, [...(writtenAsFields.has(field.fields) ? path.slice(0, -1) : path), 'fields']);
  }
}

function checkName(given: unknown, context: z.RefinementCtx): unknown {
  if (isJsonObject(given) && given.name === undefined) {
    reporter(context)(['name'], 'is missing', 'Add the key that entries give the value under, as in name: title.');
  }
  return given;
}

function checkType(given: unknown, context: z.RefinementCtx): unknown {
  if (!isJsonObject(given) || TYPES.some((type) => type === given.type)) return given;
  const near = typeof given.type === 'string' && suggest(given.type, TYPES);
  const message = given.type === undefined ? 'is missing' : `cannot be ${JSON.stringify(given.type)}`;
  reporter(context)(['type'], message, near ? `Did you mean ${near}?` : `Use one of ${TYPES.join(', ')}.`);
  return given;
}

function checkOptions(given: Given, report: Report): void {
  const options: Record<string, unknown> = given;
  for (const measure of ['', 'Length', 'Items']) {
    const low = `min${measure}`;
    const high = `max${measure}`;
    if (Number(options[low]) > Number(options[high])) {
      report([low], `is more than ${high} (${options[high]})`, `Lower ${low}, or raise ${high}.`);
    }
  }
  if (given.type === 'array' && given.items && given.fields) {
    report(['fields'], 'cannot go with items', 'Keep fields for a list of objects, or items for any other list.');
  }
  if (given.type === 'select') {
    const values = given.options.map(({ value }) => value);
    reportRepeats(values, (path, ...rest) => report(['options', ...path], ...rest), 'value', 'Remove the repeat.');
  }
}

function resolve({ default: _, name = '', ...given }: Given): Field {
  switch (given.type) {
    case 'string':
    case 'text':
      return { name, ...given, type: 'string' };
    case 'textarea':
      return { name, multiline: true, ...given, type: 'string' };
    case 'markdown':
    case 'richtext':
      return { name, ...given, type: 'markdown' };
    case 'reference':
    case 'relation':
      return { name, ...given, type: 'reference' };
    case 'object':
      return { name, ...given, fields: given.fields ?? [] };
    case 'array': {
      const { fields, items, ...rest } = given;
      if (fields) writtenAsFields.add(fields);
      const each: Field = fields ? { name, type: 'object', fields } : (items ?? { name, type: 'string' });
      return { name, ...rest, items: named(each, name) };
    }
    default:
      return { name, ...given };
  }
}

function named(field: Field, name: string): Field {
  return field.type === 'array' ? { ...field, name, items: named(field.items, name) } : { ...field, name };
}

function withDefault(field: Field, given: Json, report: Report): Field {
  const context = { blocks: {}, timeZone: 'UTC' };
  const { values, faults } = validateFields({ default: given }, [{ ...field, name: 'default' }], context);
  for (const { path, value, expected } of faults) {
    report(path, value === undefined ? 'is missing' : `cannot be ${JSON.stringify(value)}`, `Use ${expected}.`);
  }
  return { ...field, default: values.default };
}
