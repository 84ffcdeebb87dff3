import type { JsonObject } from '../json/json.ts';
import type { BlockTypes, Field } from './field.ts';

const MAX_DEPTH = 6;

/** The JSON Schema of values with these fields, for API clients and models. `validateFields` decides what is valid. */
export function schemaOfFields(fields: Field[], blocks: BlockTypes, depth = 0): JsonObject {
  const properties = Object.fromEntries(fields.map((field) => [field.name, schemaOfField(field, blocks, depth)]));
  return {
    type: 'object',
    properties,
    required: fields.filter((field) => field.required && field.default === undefined).map(({ name }) => name),
  };
}

function schemaOfField(field: Field, blocks: BlockTypes, depth: number): JsonObject {
  const { hint, tone, maxLength } = field.ai ?? {};
  const notes = [
    field.label,
    field.description,
    hint,
    tone && `Tone: ${tone}`,
    maxLength && `At most ${maxLength} characters`,
    noteOf(field),
  ];
  const description = notes.filter(Boolean).join('. ') || undefined;
  return JSON.parse(JSON.stringify({ ...shapeOf(field, blocks, depth + 1), description }));
}

function noteOf(field: Field): string | undefined {
  if (field.type === 'reference') return `The slug of an entry of ${field.collection}`;
  const notes: Partial<Record<Field['type'], string>> = {
    markdown: 'Markdown',
    date: 'As in 2026-03-05',
    color: 'A CSS color',
    url: 'A full address, or a path from /',
  };
  return notes[field.type];
}

function shapeOf(field: Field, blocks: BlockTypes, depth: number): object {
  const list = (items: object) => ({
    type: 'array',
    items,
    ...('minItems' in field && { minItems: field.minItems }),
    ...('maxItems' in field && { maxItems: field.maxItems }),
  });
  if (depth > MAX_DEPTH) return {};
  switch (field.type) {
    case 'string':
      return {
        type: 'string',
        minLength: field.minLength,
        maxLength: field.maxLength,
        pattern: field.pattern && `^(?:${field.pattern})$`,
      };
    case 'number':
      return { type: field.integer ? 'integer' : 'number', minimum: field.min, maximum: field.max };
    case 'boolean':
      return { type: 'boolean' };
    case 'select':
    case 'reference': {
      const one = {
        type: 'string',
        enum: field.type === 'select' ? field.options.map(({ value }) => value) : undefined,
      };
      return field.multiple ? list(one) : one;
    }
    case 'image':
      return { type: ['string', 'object'], properties: { src: { type: 'string' }, alt: { type: 'string' } } };
    case 'image-gallery':
      return list(shapeOf({ name: field.name, type: 'image' }, blocks, depth));
    case 'tags':
      return list({ type: 'string' });
    case 'array':
      return list(shapeOf(field.items, blocks, depth + 1));
    case 'object':
      return schemaOfFields(field.fields, blocks, depth);
    case 'blocks': {
      const blockTypeField = (name: string): Field => ({
        name: '_block',
        type: 'select',
        options: [{ value: name }],
        required: true,
      });
      const names = field.blocks ?? Object.keys(blocks);
      return list({
        anyOf: names.map((name) =>
          schemaOfFields([blockTypeField(name), ...(blocks[name]?.fields ?? [])], blocks, depth + 1),
        ),
      });
    }
    default:
      return { type: 'string' };
  }
}
