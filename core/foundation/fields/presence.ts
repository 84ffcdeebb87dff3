import type { Json } from '../json/json.ts';

/** Reads an own property only, since `constructor` is a valid name for a field or a block. */
export function own<Value>(record: Record<string, Value>, key: string): Value | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

/** A key with no value, an empty cell and a cleared input all mean that nothing was given. */
export function isPresent(value: Json | undefined): value is NonNullable<Json> {
  return value !== undefined && value !== null && (typeof value !== 'string' || value.trim() !== '');
}
