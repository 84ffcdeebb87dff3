import type { Field, FieldOf, ItemCount } from './field.ts';
import { describeCount } from './field-result.ts';
import { describeNumber } from './number.ts';

/** What a field takes, in words that complete "Use …". */
export function expectedOf(field: Field): string {
  switch (field.type) {
    case 'string':
      return describeText(field);
    case 'number':
      return describeNumber(field);
    case 'boolean':
      return 'true or false';
    case 'date':
      return field.time ? 'a date and time, such as 2024-03-05 14:00' : 'a date, such as 2024-03-05';
    case 'markdown':
      return 'Markdown text';
    case 'color':
      return 'a CSS color, such as "#0a7cff" in quotes, rgb(10 124 255) or teal';
    case 'url':
      return 'a full address, such as https://example.com, or a site path, such as /about/';
    case 'image':
    case 'video':
    case 'file': {
      const kind = field.accept ? ` of type ${field.accept.join(' or ')}` : '';
      return `the path or web address of ${field.type === 'image' ? 'an' : 'a'} ${field.type}${kind}`;
    }
    case 'select':
      return `${field.multiple ? 'one or more' : 'one'} of ${field.options.map(({ value }) => value).join(', ')}`;
    case 'reference':
      return `the slug or id of ${field.multiple ? 'one or more entries' : 'one entry'} of ${field.collection}`;
    case 'object':
      return describeKeys(field.fields);
    case 'image-gallery':
      return describeList(field, 'image');
    case 'tags':
      return describeList(field, 'tag');
    case 'array':
      return describeList(field, 'item');
    case 'blocks':
      return describeList(field, 'block');
  }
}

function describeText({ minLength, maxLength, pattern }: FieldOf<'string'>): string {
  const words = ['text'];
  if (minLength !== undefined || maxLength !== undefined) {
    words.push(`of ${describeCount(minLength, maxLength, 'character')}`);
  }
  if (pattern) words.push(`that matches ${pattern}`);
  return words.join(' ').replace('of from', 'of');
}

function describeKeys(fields: Field[]): string {
  return fields.length > 0 ? `keys with values: ${fields.map(({ name }) => name).join(', ')}` : 'keys with values';
}

function describeList({ minItems, maxItems, required }: ItemCount & { required?: boolean }, noun: string): string {
  const low = required ? Math.max(1, minItems ?? 1) : minItems;
  const count = (low ?? maxItems) === undefined ? `${noun}s` : describeCount(low, maxItems, noun);
  return `a list of ${count.replace(/^from /, '')}`;
}
