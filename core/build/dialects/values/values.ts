import { isJsonObject, type Json, type JsonObject } from '../../../foundation/json/json.ts';

// Another tool's config or front matter may hold anything. These give a value if it has the expected shape, and else nothing.

export function valueAt(value: Json | undefined, ...keys: string[]): Json | undefined {
  return keys.reduce(
    (inner, key) => (isJsonObject(inner) && Object.hasOwn(inner, key) ? inner[key] : undefined),
    value,
  );
}

export function textAt(value: Json | undefined, ...keys: string[]): string | undefined {
  const found = valueAt(value, ...keys);
  return typeof found === 'string' || typeof found === 'number' ? String(found) : undefined;
}

/** One value counts as a list of one. */
export function listAt(value: Json | undefined, ...keys: string[]): Json[] {
  return [valueAt(value, ...keys) ?? []].flat();
}

export function textsAt(value: Json | undefined, ...keys: string[]): string[] {
  return listAt(value, ...keys).flatMap((item) => textAt(item) ?? []);
}

export function objectAt(value: Json | undefined, ...keys: string[]): JsonObject {
  const found = valueAt(value, ...keys);
  return isJsonObject(found) ? found : {};
}
