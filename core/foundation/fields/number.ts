import type { FieldOf } from './field.ts';
import { describeRange, type FieldResult, isWithin } from './field-result.ts';

const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const DECIMAL_POINT = /^[-+]?[1-9]\d{0,2}([,\s'’]\d{3})+(\.\d+)?$/;
const DECIMAL_COMMA = /^[-+]?(\d+|[1-9]\d{0,2}([.\s'’]\d{3})+)(,\d+)?$/;

export function describeNumber({ min, max, step, integer }: FieldOf<'number'>): string {
  const range = describeRange(min, max).replace(/^(?=at|exactly)/, 'of ');
  return [integer ? 'a whole number' : 'a number', range, step && `in steps of ${step}`].filter(Boolean).join(' ');
}

export function readNumber(input: string | number, field: FieldOf<'number'>): FieldResult {
  const [value, other] = typeof input === 'number' ? [input] : meaningsOf(input.trim().replace(/^−/, '-'));
  if (other !== undefined) return { expected: `${value} or ${other}: countries read this comma differently` };
  return value !== undefined && fits(value, field) ? { value } : { expected: describeNumber(field) };
}

/** Spreadsheets export numbers as the country writes them. Only the likes of `1,234` have two meanings. */
function meaningsOf(text: string): number[] {
  const spellings: string[] = [];
  if (PLAIN.test(text)) {
    spellings.push(text);
  } else {
    if (DECIMAL_POINT.test(text)) spellings.push(text.replace(/[,\s'’]/g, ''));
    if (DECIMAL_COMMA.test(text)) spellings.push(text.replace(/[.\s'’]/g, '').replace(',', '.'));
  }
  const exact = spellings.filter((spelling) => !/^[-+]?\d+$/.test(spelling) || Number.isSafeInteger(Number(spelling)));
  return [...new Set(exact.map(Number))];
}

function fits(value: number, { min, max, step, integer }: FieldOf<'number'>): boolean {
  if (!Number.isFinite(value) || !isWithin(value, min, max) || (integer && !Number.isInteger(value))) return false;
  if (step === undefined) return true;
  // In binary, 0.3 is not a multiple of 0.1.
  const steps = (value - (min ?? 0)) / step;
  return Math.abs(steps - Math.round(steps)) <= Math.max(1e-7, Math.abs(steps) * 1e-15);
}
