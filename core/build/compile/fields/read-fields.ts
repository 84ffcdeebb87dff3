import { type DataPath, type Parsed, repeatedKey } from '../../../foundation/formats/parsed.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../foundation/json/json.ts';
import { type Problem, throwIfAny } from '../../../foundation/problems/problem.ts';
import { withDateParts } from './date-parts.ts';
import { type FieldKind, knownKey } from './known-keys.ts';

export interface Fields {
  fields: JsonObject;
  lines: Record<string, number>;
  typed: Record<string, string>;
  warnings: Problem[];
}

/** Reads the fields of `object`, which is at `path` in `parsed`. Known keys get their standard spelling and shape. */
export function readFields(parsed: Parsed, object: JsonObject, path: DataPath = []): Fields {
  const result: Fields = { fields: {}, lines: {}, typed: {}, warnings: [] };
  const errors: Problem[] = [];
  for (const [key, rawValue] of Object.entries(withDateParts(object))) {
    const line = parsed.lineOf([...path, key]) ?? 1;
    const known = knownKey(key);
    const name = known?.name ?? key;
    if (known && isEmpty(rawValue)) continue;
    const value = known
      ? READERS[known.kind](rawValue, (...rest) => parsed.typedAt([...path, key, ...rest]))
      : rawValue;
    if (known && value === undefined) {
      const fatal = ['draft', 'published', 'decisive', 'status'].includes(known.kind);
      (fatal ? errors : result.warnings).push({ ...wrongShape(name, known.kind, rawValue, fatal), line });
    }
    if (value === undefined || (known && isEmpty(value))) continue;
    if (Object.hasOwn(result.fields, name)) {
      const earlier = { value: result.fields[name] ?? null, line: result.lines[name] ?? line };
      result.warnings.push(repeatedKey(name, earlier, { value, line }));
    } else {
      result.fields[name] = value;
      result.lines[name] = line;
      if (value === rawValue) noteValues(value, [...path, key], name, line, parsed, result);
    }
  }
  throwIfAny(errors);
  return result;
}

/** Records the line and original spelling of each value inside a field, for validation by a collection's schema. */
function noteValues(value: Json, path: DataPath, key: string, line: number, parsed: Parsed, result: Fields): void {
  if (value === null || typeof value === 'string') return;
  if (typeof value !== 'object') {
    const typed = parsed.typedAt(path);
    if (typed !== undefined && typed !== String(value)) result.typed[key] = typed;
    return;
  }
  for (const [step, item] of Object.entries(value)) {
    const itemLine = parsed.lineOf([...path, step]) ?? line;
    if (itemLine !== line) result.lines[`${key}.${step}`] = itemLine;
    noteValues(item, [...path, step], `${key}.${step}`, itemLine, parsed, result);
  }
}

type Spelling = (...path: number[]) => string | undefined;

/** Each reader returns undefined for a value of the wrong shape. */
const READERS: Record<FieldKind, (value: Json, typed: Spelling) => Json | undefined> = {
  prose: (value, typed) => text(value, typed) ?? typed(),
  text,
  decisive: text,
  // An editor that offers a choice may store it as a list of one.
  status: (value, typed) =>
    Array.isArray(value) && value.length === 1 ? texts(value, typed)?.join() : text(value, typed),
  draft: parseBoolean,
  published: (value, typed) => parseBoolean(value) ?? text(value, typed),
  layout: (value, typed) => (value === false ? false : text(value, typed)),
  terms(value, typed) {
    const terms = texts(typeof value === 'string' ? value.split(/[,，、]/) : value, typed);
    return terms && [...Map.groupBy(terms, (term) => term.toLowerCase()).values()].flatMap((same) => same.slice(0, 1));
  },
  paths: texts,
  series: (value, typed) => (Array.isArray(value) ? texts(value, typed) : text(value, typed)),
  free: (value) => value,
};

function text(value: Json, typed: Spelling): string | undefined {
  if (typeof value === 'string') return value;
  return typeof value === 'object' ? undefined : (typed() ?? String(value));
}

function texts(value: Json, typed: Spelling): string[] | undefined {
  const items = Array.isArray(value)
    ? value.map((item, index) => (item === null ? '' : text(item, () => typed(index))))
    : [text(value, typed)];
  if (!items.every((item) => item !== undefined)) return undefined;
  return items.map((item) => item.trim().normalize()).filter((item) => item !== '');
}

export function parseBoolean(value: Json): boolean | undefined {
  const word = typeof value === 'object' ? '' : String(value).trim();
  if (/^(?:true|yes|y|on|1)$/i.test(word)) return true;
  return /^(?:false|no|n|off|0)$/i.test(word) ? false : undefined;
}

function isEmpty(value: Json): boolean {
  if (typeof value === 'string') return value.trim() === '';
  if (Array.isArray(value)) return value.length === 0;
  return value === null || (isJsonObject(value) && Object.keys(value).length === 0);
}

function wrongShape(name: string, kind: FieldKind, value: Json, fatal: boolean): Problem {
  const shown = JSON.stringify(value).slice(0, 60);
  if (kind === 'draft') {
    const message = `"draft" is ${shown}, which is neither true nor false.`;
    return { code: 'FIELD_INVALID', message, remedy: 'Write true to hide the page, or false to publish it.' };
  }
  const shape = kind === 'terms' || kind === 'paths' ? 'a list of texts' : 'text';
  return {
    code: fatal ? 'FIELD_INVALID' : 'FIELD_IGNORED',
    message: `"${name}" must be ${shape}, but is ${shown}${fatal ? '' : '; it was left out'}.`,
    remedy: `Write it as ${shape}, in quotes, or give the field another name.`,
  };
}
