import { parseDate } from '../../foundation/dates/parse-date.ts';
import type { Json, JsonObject } from '../../foundation/json/json.ts';
import { type Problem, problemsOf } from '../../foundation/problems/problem.ts';
import type { Compiled } from '../../foundation/release/compiled.ts';

/** Reads a page's fields as the types they should have, and gathers what is wrong with them, line by line. */
export class FieldReader {
  readonly fields: JsonObject;
  readonly errors: Problem[] = [];
  readonly warnings: Problem[] = [];
  readonly #file: string;
  readonly #lines: Compiled['lines'];
  readonly #timeZone: string;

  constructor(file: string, compiled: Compiled, timeZone: string) {
    this.fields = compiled.fields;
    this.#file = file;
    this.#lines = compiled.lines;
    this.#timeZone = timeZone;
  }

  lineOf(key: string): number {
    return this.#lines[key] ?? 1;
  }

  problem(key: string, code: string, message: string, remedy: string): Problem {
    return { code, message, remedy, file: this.#file, line: this.lineOf(key), field: key };
  }

  refuse(key: string, expected: string, code = 'FRONT_MATTER_INVALID'): undefined {
    const message = `${key} cannot be ${JSON.stringify(this.fields[key])}`;
    this.errors.push(this.problem(key, code, message, `Use ${expected}.`));
  }

  text(key: string): string | undefined {
    const value = this.fields[key];
    return typeof value === 'string' || typeof value === 'number' ? String(value).trim() || undefined : undefined;
  }

  /** One value or a list of them, each on one line. */
  texts(key: string): string[] {
    const value = Object.hasOwn(this.fields, key) ? this.fields[key] : undefined;
    const items: (Json | undefined)[] = Array.isArray(value) ? value : [value];
    return items
      .filter((item) => typeof item === 'string' || typeof item === 'number')
      .map((item) => oneLine(String(item)))
      .filter(Boolean);
  }

  number(key: string): number | undefined {
    const value = Number(this.text(key));
    return Number.isFinite(value) ? value : undefined;
  }

  wholeNumber(key: string, low: number, high: number, code: string): void {
    if (this.fields[key] === undefined) return;
    const value = this.number(key);
    if (value !== undefined && Number.isInteger(value) && value >= low && value <= high) return;
    this.refuse(key, `a whole number from ${low} to ${high}`, code);
  }

  /**
   * Undefined if the field is not a date. An ambiguous date is always an error. An unreadable date is an error only if
   * `required` is set.
   */
  date(key: string, required = false): number | undefined {
    const text = this.text(key);
    try {
      const date = text === undefined ? undefined : parseDate(text, this.#timeZone);
      if (date !== undefined || !required || this.fields[key] === undefined) return date;
      return this.refuse(key, 'a date such as 2026-03-05 or 2026-03-05T14:00+01:00', 'DATE_INVALID');
    } catch (error) {
      for (const { code, message, remedy } of problemsOf(error)) {
        this.errors.push(this.problem(key, code, `${key}: ${message}`, remedy));
      }
      return undefined;
    }
  }
}

export function oneLine(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .toWellFormed()
    .normalize('NFC');
}
