import { diff3Merge } from 'node-diff3';
import { isSameJson, type Json, type JsonObject } from '../shared/json/json.ts';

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

/** My changes to `base`, made to `theirs`. Where both changed a value mine stays, and theirs is given to choose from. */
export function rebase(
  mine: JsonObject,
  base: JsonObject,
  theirs: JsonObject,
): { values: JsonObject; clashes: Clash[] } {
  const values: JsonObject = {};
  const clashes: Clash[] = [];
  for (const key of Object.keys({ ...theirs, ...mine })) {
    const own = mine[key];
    const old = base[key];
    const other = theirs[key];
    let value = isSameJson(own, old) ? other : own;
    if (!isSameJson(own, old) && !isSameJson(other, old) && !isSameJson(own, other)) {
      const isText = typeof own === 'string' && typeof old === 'string' && typeof other === 'string';
      const [withMine, withTheirs] = isText ? mergeLines(own, old, other) : [own, other];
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
