import { parseDate } from '../dates/parse-date.ts';
import { EdgefoldError } from '../problems/problem.ts';
import { isFileOf, isUrl } from './address.ts';
import { parseColor } from './color.ts';
import { expectedOf } from './expected.ts';
import type { Field, FieldOf, SelectOption } from './field.ts';
import { type FieldResult, isWithin } from './field-result.ts';
import { readNumber } from './number.ts';
import { matchesPattern } from './pattern.ts';

export type ScalarField = Exclude<Field, { type: 'image-gallery' | 'tags' | 'array' | 'object' | 'blocks' }>;

/** Reads one value. `typed` is how it was spelled in its file: `1.10` where it is the number 1.1. */
export function readScalar(
  input: string | number | boolean,
  typed: string,
  field: ScalarField,
  zone: string,
): FieldResult {
  const text = typed.trim();
  const resultOf = (value: string | boolean | undefined) =>
    value === undefined ? { expected: expectedOf(field) } : { value };
  switch (field.type) {
    case 'string':
      return readText(typed, field);
    case 'markdown':
      return { value: typed };
    case 'number':
      return readNumber(typeof input === 'number' ? input : text, field);
    case 'boolean':
      return resultOf(parseBoolean(text));
    case 'date':
      return readDate(text, field, zone);
    case 'color':
      return resultOf(parseColor(text));
    case 'url':
      return resultOf(isUrl(text) ? text : undefined);
    case 'image':
    case 'video':
    case 'file':
      return resultOf(typeof input === 'string' && isFileOf(text, field) ? text : undefined);
    case 'select':
      return resultOf(findOption(text, field.options));
    case 'reference':
      return { value: text };
  }
}

/** The option's value that equals `text`, or else the only one that equals it when case is ignored. */
export function findOption(text: string, options: SelectOption[]): string | undefined {
  if (options.some(({ value }) => value === text)) return text;
  const [match, other] = options.filter(({ value }) => foldCase(value) === foldCase(text));
  return other ? undefined : match?.value;
}

export function foldCase(text: string): string {
  return text.trim().normalize('NFC').toLowerCase();
}

function readText(text: string, field: FieldOf<'string'>): FieldResult {
  const { minLength, maxLength, pattern } = field;
  const composed = text.normalize('NFC');
  if (!isWithin([...composed].length, minLength, maxLength)) return { expected: expectedOf(field) };
  const fits = pattern ? matchesPattern(pattern, composed) : true;
  if (fits === undefined) return { expected: `shorter text, or a simpler pattern than ${pattern}` };
  return fits ? { value: text } : { expected: expectedOf(field) };
}

function parseBoolean(text: string): boolean | undefined {
  if (/^(true|yes|y|on|1)$/i.test(text)) return true;
  return /^(false|no|n|off|0)$/i.test(text) ? false : undefined;
}

function readDate(text: string, field: FieldOf<'date'>, timeZone: string): FieldResult {
  try {
    return parseDate(text, timeZone) === undefined ? { expected: expectedOf(field) } : { value: text };
  } catch (error) {
    if (!(error instanceof EdgefoldError)) throw error;
    const choices = error.problems[0].remedy.match(/\d{4}-\d\d-\d\d/g) ?? [];
    return { expected: `year-month-day, since this date is ambiguous: ${choices.join(' or ')}` };
  }
}
