import type { Json } from '../json/json.ts';

/** A value in the form that its field stores, or what to use instead: `expected` completes "Use …". */
export type FieldResult<Value extends Json = Json> = { value: Value } | { expected: string };

/** Such as `from 1 to 5` or `at least 1`. */
export function describeRange(low: number | undefined, high: number | undefined): string {
  if (low === undefined) return high === undefined ? '' : `at most ${high}`;
  if (high === undefined) return `at least ${low}`;
  return low === high ? `exactly ${low}` : `from ${low} to ${high}`;
}

/** Such as `at least 1 item` or `from 2 to 5 characters`. */
export function describeCount(low: number | undefined, high: number | undefined, noun: string): string {
  return `${describeRange(low, high)} ${noun}${(high ?? low) === 1 ? '' : 's'}`;
}

export function isWithin(value: number, low = -Infinity, high = Infinity): boolean {
  return value >= low && value <= high;
}
