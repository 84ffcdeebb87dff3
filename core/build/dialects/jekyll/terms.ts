import type { JsonObject } from '../../../foundation/json/json.ts';

/** `tags: green tea` is two tags, and `tags: [green tea]` is one. Only the line as it was typed tells them apart. */
export function termsBetweenSpaces(fields: JsonObject, typedLine: (key: string) => string): JsonObject {
  const entries = ['tags', 'categories'].flatMap((key) => {
    const terms = fields[key];
    const isOneText = Array.isArray(terms) && terms.length === 1 && /^\w+:[ \t]+[^\s[#]/.test(typedLine(key));
    return isOneText ? [[key, String(terms[0]).split(/\s+/)]] : [];
  });
  return Object.fromEntries(entries);
}
