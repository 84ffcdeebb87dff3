import type { Json } from '../json/json.ts';
import type { Problem } from '../problems/problem.ts';
import type { DataPath, Parsed } from './parsed.ts';

const MAX_WARNINGS = 10;
/** Spellings that only a quantity has: `.5`, `1_000`, `6.02e23`, and a measurement with many decimals. */
const QUANTITY = /^-?(?:\.\d*[1-9]|[1-9]\d*(?:_\d+)+(?:\.\d+)?|\d(?:\.\d+)?e[-+]?\d{1,3}|(?:0|[1-9]\d*)\.\d{4,})$/i;

/**
 * Warns of each number that a page would not show as it was typed, such as `1.10` or `01234`. `isNumber` tells of a
 * value that is known to be meant as a number.
 */
export function lostSpellings(
  { value, typedAt, lineOf }: Pick<Parsed, 'value' | 'typedAt' | 'lineOf'>,
  extension: string,
  isNumber?: (path: DataPath) => boolean,
): Problem[] {
  const warnings: Problem[] = [];
  function visit(item: Json, path: DataPath): void {
    if (item === null || warnings.length >= MAX_WARNINGS) return;
    if (typeof item === 'object') for (const [step, inner] of Object.entries(item)) visit(inner, [...path, step]);
    const typed = typeof item === 'number' ? typedAt(path) : undefined;
    if (typed === undefined || typed === String(item) || QUANTITY.test(typed) || isNumber?.(path)) return;
    // Programs that write JSON often give a whole number a decimal.
    if (extension === 'json' && typed.endsWith('.0')) return;
    warnings.push({
      code: 'NUMBER_RESPELLED',
      message: `${path.join('.') || 'The value'} is typed as ${typed}, which is read as a number and shown as ${item}`,
      remedy: 'Put it in quotes to keep it as typed. If it is a number, write it as it is shown.',
      line: lineOf(path),
    });
  }
  visit(value, []);
  return warnings;
}
