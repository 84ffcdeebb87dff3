import { isJsonObject, type Json, type JsonObject } from '../../foundation/json/json.ts';
import type { DraftRule } from '../../foundation/release/release.ts';
import { mayHide, valueNamed } from '../compile/fields/other-tools.ts';
import { parseBoolean } from '../compile/fields/read-fields.ts';

/** Each further wildcard multiplies the time that a match can take. */
const MAX_WILDCARDS = 5;

/** What Hugo's `cascade`, a map or a list of maps, says of drafts. The first rule that matches a page decides. */
export function draftRulesOf(fields: JsonObject): DraftRule[] {
  return itemsOf(fields).flatMap((item) => {
    const draft = valueNamed(item, 'draft') ?? null;
    const target = valueNamed(item, '_target', 'target');
    const pattern = (key: string) => patternOf(valueNamed(target, key));
    if (draft === null || !matches(pattern('environment'), 'production')) return [];
    // A value that is neither true nor false hides the pages, so that a typo publishes nothing.
    return {
      draft: parseBoolean(draft) !== false,
      path: pattern('path'),
      kind: pattern('kind'),
      locale: pattern('lang'),
    };
  });
}

/** The keys of `cascade` that are meant to hide pages, and are not handed down. */
export function ignoredCascadeKeys(fields: JsonObject): string[] {
  return itemsOf(fields).flatMap((item) => Object.keys(item).filter((key) => mayHide(key, item)));
}

export function matches(pattern: string | undefined, text: string): boolean {
  return pattern === undefined || new RegExp(pattern, 'is').test(text);
}

function itemsOf(fields: JsonObject): JsonObject[] {
  return [valueNamed(fields, 'cascade')].flat().filter(isJsonObject);
}

/**
 * Converts a Hugo glob to a regular expression. Unlike in the config's globs, `**` crosses slashes anywhere, and `?`
 * and brackets are wildcards. An unreadable glob gives undefined, which matches every page.
 */
export function patternOf(glob: Json | undefined): string | undefined {
  if (typeof glob !== 'string' || glob === '' || (glob.match(/\*+/g)?.length ?? 0) > MAX_WILDCARDS) return undefined;
  const meanings: Record<string, string> = { '*': '[^/]*', '?': '[^/]', '{': '(?:', '}': ')', ',': '|' };
  const source = glob.normalize('NFC').replace(/\*{2,}|\[[^\]]+\]|[^\p{L}\p{N}]/gu, (token) => {
    if (token.startsWith('**')) return '.*';
    if (token.startsWith('[') && token.length > 1) return token.replace('[!', '[^');
    return meanings[token] ?? token.replace(/[\\^$.+()[\]|]/, '\\$&');
  });
  try {
    return new RegExp(`^/?(?:${source})$`).source;
  } catch {
    return undefined;
  }
}
