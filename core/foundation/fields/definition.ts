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

type ParsedDefinition = z.output<typeof byType>;

const TYPES: string[] = byType.options.flatMap(({ shape }): string[] => [...shape.type.values]);

/** Array items that were written as `fields`, so that a message can name the key that the file has. */
const writtenAsFields = new WeakSet<Field[]>();

const definition = z
  .preprocess(checkType, byType)
  .transform((input, context) => {
    const report = reporter(context);
    checkOptions(input, report);
    const field = resolve(input);
    return isPresent(input.default as Json) ? withDefault(field, input.default as Json, report) : field;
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

function checkName(input: unknown, context: z.RefinementCtx): unknown {
  if (isJsonObject(input) && input.name === undefined) {
    reporter(context)(['name'], 'is missing', 'Add the key that entries give the value under, as in name: title.');
  }
  return input;
}

function checkType(input: unknown, context: z.RefinementCtx): unknown {
  if (!isJsonObject(input) || TYPES.some((type) => type === input.type)) return input;
  const suggestion = typeof input.type === 'string' && suggest(input.type, TYPES);
  const message = input.type === undefined ? 'is missing' : `cannot be ${JSON.stringify(input.type)}`;
  reporter(context)(['type'], message, suggestion ? `Did you mean ${suggestion}?` : `Use one of ${TYPES.join(', ')}.`);
  return input;
}

function checkOptions(input: ParsedDefinition, report: Report): void {
  const options: Record<string, unknown> = input;
  for (const measure of ['', 'Length', 'Items']) {
    const low = `min${measure}`;
    const high = `max${measure}`;
    if (Number(options[low]) > Number(options[high])) {
      report([low], `is more than ${high} (${options[high]})`, `Lower ${low}, or raise ${high}.`);
    }
  }
  if (input.type === 'array' && input.items && input.fields) {
    report(['fields'], 'cannot go with items', 'Keep fields for a list of objects, or items for any other list.');
  }
  if (input.type === 'select') {
    const values = input.options.map(({ value }) => value);
    reportRepeats(values, (path, ...rest) => report(['options', ...path], ...rest), 'value', 'Remove the repeat.');
  }
}

function resolve({ default: _, name = '', ...input }: ParsedDefinition): Field {
  switch (input.type) {
    case 'string':
    case 'text':
      return { name, ...input, type: 'string' };
    case 'textarea':
      return { name, multiline: true, ...input, type: 'string' };
    case 'markdown':
    case 'richtext':
      return { name, ...input, type: 'markdown' };
    case 'reference':
    case 'relation':
      return { name, ...input, type: 'reference' };
    case 'object':
      return { name, ...input, fields: input.fields ?? [] };
    case 'array': {
      const { fields, items, ...rest } = input;
      if (fields) writtenAsFields.add(fields);
      const itemField: Field = fields ? { name, type: 'object', fields } : (items ?? { name, type: 'string' });
      return { name, ...rest, items: withName(itemField, name) };
    }
    default:
      return { name, ...input };
  }
}

function withName(field: Field, name: string): Field {
  return field.type === 'array' ? { ...field, name, items: withName(field.items, name) } : { ...field, name };
}

function withDefault(field: Field, input: Json, report: Report): Field {
  const context = { blocks: {}, timeZone: 'UTC' };
  const { values, faults } = validateFields({ default: input }, [{ ...field, name: 'default' }], context);
  for (const { path, value, expected } of faults) {
    report(path, value === undefined ? 'is missing' : `cannot be ${JSON.stringify(value)}`, `Use ${expected}.`);
  }
  return { ...field, default: values.default };
}
