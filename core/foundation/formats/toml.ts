import { parse, TomlError } from 'smol-toml';
import { isJsonObject, type Json } from '../json/json.ts';
import { EdgefoldError } from '../problems/problem.ts';
import { LIMITS } from './limits.ts';
import { type DataPath, type Parsed, tooDeep } from './parsed.ts';

const TEXT = /"""(?:[^\\]|\\.)*?"{3,5}|'''.*?'{3,5}|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#[^\n]*/.source;
const DATE = /\d{4}-\d\d-\d\d(?:[Tt ]\d\d:[\d:.]+(?:[Zz]|[-+]\d\d:\d\d)?)?|\d\d:\d\d[\d:.]*/.source;
const DATES = bareValues(DATE);
const DATES_AND_NUMBERS = bareValues(`${DATE}|[-+]?\\d[\\w.+-]*`);
const TEXTS = new RegExp(TEXT, 'gs');

/** TOML with dates kept as typed. The library keeps no source text, so values are quoted before it sees them. */
export function parseToml(text: string, firstLine = 1): Parsed {
  const value = read(quote(text, DATES), firstLine);
  const lines = topLevelLines(text, firstLine);
  let spelled: Json | undefined;
  return {
    value,
    warnings: [],
    lineOf: ([key]) => lines.get(String(key)) ?? firstLine,
    typedAt(path) {
      if (typeof valueAt(value, path) !== 'number') return undefined;
      spelled ??= read(quote(text, DATES_AND_NUMBERS), firstLine);
      const typed = valueAt(spelled, path);
      return typeof typed === 'string' ? typed : undefined;
    },
  };
}

function bareValues(pattern: string): RegExp {
  return new RegExp(`${TEXT}|(?<=[=[,\\s])(${pattern})(?=[ \\t]*(?:[,\\]}#\\n]|$))`, 'gs');
}

function quote(text: string, pattern: RegExp): string {
  return text.replace(pattern, (all, bare: string | undefined) => (bare ? `"${bare}"` : all));
}

function read(text: string, firstLine: number): Json {
  try {
    const table = parse(text, { integersAsBigInt: 'asNeeded', maxDepth: LIMITS.dataDepth });
    return toJson(table, 0, firstLine);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = error.message.split('\n', 1)[0]?.replace('Invalid TOML document: ', '');
    throw new EdgefoldError({
      code: 'TOML_SYNTAX',
      message: `This is not valid TOML: ${reason}.`,
      remedy: 'Write each key once, as key = "value", with text in quotes.',
      line: error.line + firstLine - 1,
      column: error.column,
    });
  }
}

function toJson(value: unknown, depth: number, line: number): Json {
  if (depth > LIMITS.dataDepth) throw tooDeep(line);
  if (Array.isArray(value)) return value.map((item) => toJson(item, depth + 1, line));
  if (value instanceof Date) return value.toISOString();
  if (isJsonObject(value)) {
    const entries = Object.entries(value).filter(([key]) => key !== '__proto__');
    return Object.fromEntries(entries.map(([key, item]) => [key, toJson(item, depth + 1, line)]));
  }
  if (typeof value === 'number' && Number.isFinite(value)) return value + 0;
  return typeof value === 'boolean' ? value : String(value);
}

function valueAt(root: Json, path: DataPath): Json | undefined {
  return path.reduce<Json | undefined>((value, step) => {
    if (Array.isArray(value)) return value[Number(step)];
    return isJsonObject(value) ? value[step] : undefined;
  }, root);
}

function topLevelLines(text: string, firstLine: number): Map<string, number> {
  const lines = new Map<string, number>();
  const withoutLongTexts = text.replace(TEXTS, (all) => (all.includes('\n') ? all.replace(/[^\n]/g, '') : all));
  let inTable = false;
  for (const [index, line] of withoutLongTexts.split('\n').entries()) {
    const [, bracket, name] = /^\s*(\[*)([\w-]+|"[^"]*"|'[^']*')\s*[=.\]]/.exec(line) ?? [];
    if (!name || (inTable && !bracket)) continue;
    if (bracket) inTable = true;
    const key = name.replace(/^["']|["']$/g, '');
    if (!lines.has(key)) lines.set(key, firstLine + index);
  }
  return lines;
}
