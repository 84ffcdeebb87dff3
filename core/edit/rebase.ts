import { diff3Merge } from 'node-diff3';
import { isSameJson, type Json, type JsonObject } from '../foundation/json/json.ts';

export interface Clash {
  key: string;
  theirs: Json | undefined;
}

/** Lines that only one side changed come from that side. The two results differ where both changed the same. */
function mergeLines(mine: string, base: string, theirs: string): [mine: string, theirs: string] {
  const regions = diff3Merge(mine.split('\n'), base.split('\n'), theirs.split('\n'), { excludeFalseConflicts: true });
  const taking = (side: 'a' | 'b') => regions.flatMap(({ ok, conflict }) => ok ?? conflict?.[side] ?? []).join('\n');
  return [taking('a'), taking('b')];
}

/**
 * Applies the changes from `base` to `mine` onto `theirs`. Where both sides changed a value, `mine` wins and the other
 * value is returned as a clash.
 */
export function rebase(
  mine: JsonObject,
  base: JsonObject,
  theirs: JsonObject,
): { values: JsonObject; clashes: Clash[] } {
  const values: JsonObject = {};
  const clashes: Clash[] = [];
  for (const key of Object.keys({ ...theirs, ...mine })) {
    const myValue = mine[key];
    const baseValue = base[key];
    const theirValue = theirs[key];
    let value = isSameJson(myValue, baseValue) ? theirValue : myValue;
    if (!isSameJson(myValue, baseValue) && !isSameJson(theirValue, baseValue) && !isSameJson(myValue, theirValue)) {
      const isText = typeof myValue === 'string' && typeof baseValue === 'string' && typeof theirValue === 'string';
      const [withMine, withTheirs] = isText ? mergeLines(myValue, baseValue, theirValue) : [myValue, theirValue];
      if (withMine !== withTheirs) clashes.push({ key, theirs: withTheirs });
      value = withMine;
    }
    if (value !== undefined) values[key] = value;
  }
  return { values, clashes };
}

/** The values that differ, with null for those that are gone. */
export function changesBetween(base: JsonObject, values: JsonObject): JsonObject {
  const changed = Object.keys({ ...base, ...values }).filter((key) => !isSameJson(base[key], values[key]));
  return Object.fromEntries(changed.map((key) => [key, values[key] ?? null]));
}

export function withValue(values: JsonObject, key: string, value: Json | undefined): JsonObject {
  if (value !== undefined) return { ...values, [key]: value };
  const { [key]: _removed, ...rest } = values;
  return rest;
}
