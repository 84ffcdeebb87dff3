import { isJsonObject, type JsonObject } from '../../../foundation/json/json.ts';

/** Reads `date: { created, updated }` as `date` and `updatedAt`. */
export function withDateParts(fields: JsonObject): JsonObject {
  const { date } = fields;
  if (!isJsonObject(date) || typeof date.created !== 'string') return fields;
  return { ...(typeof date.updated === 'string' && { updatedAt: date.updated }), ...fields, date: date.created };
}
