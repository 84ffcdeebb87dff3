import { parse as parseForPatch, patch } from '@decimalturn/toml-patch';
import { applyEdits, modify } from 'jsonc-parser';
import { parseJson } from '../foundation/formats/json.ts';
import { parseToml } from '../foundation/formats/toml.ts';
import { parseYaml } from '../foundation/formats/yaml.ts';
import { isJsonObject, isSameJson, type Json, type JsonObject } from '../foundation/json/json.ts';
import { EdgefoldError } from '../foundation/problems/problem.ts';
import { editYaml } from './yaml-edit.ts';

export type DataFormat = 'yaml' | 'json' | 'toml';

const LANGUAGES = {
  yaml: { parse: parseYaml, edit: editYaml },
  json: { parse: parseJson, edit: editJson },
  toml: { parse: parseToml, edit: editToml },
};

/**
 * Changes the mapping in `text`, touching as little of the text as possible. The result is parsed again to verify it.
 */
export function editData(text: string, language: DataFormat, change: (old: JsonObject) => JsonObject): string {
  const { parse, edit } = LANGUAGES[language];
  const read = (source: string) => {
    const { value } = parse(source);
    return isJsonObject(value) ? value : {};
  };
  const old = read(text);
  const next = change(old);
  if (isSameJson(old, next)) return text;
  try {
    const edited = edit(text, old, next);
    if (isSameJson(read(edited), next)) return edited;
  } catch {
    // It is refused below, like an edit that would change something else.
  }
  throw new EdgefoldError({
    code: 'EDIT_UNSAFE',
    message: `The change cannot be written in this ${language.toUpperCase()} without changing other values`,
    remedy: 'Edit the file’s source instead.',
  });
}

function editJson(text: string, old: JsonObject, next: JsonObject): string {
  const unit = /^[ \t]+(?=")/m.exec(text)?.[0];
  const formattingOptions = unit
    ? { insertSpaces: unit[0] === ' ', tabSize: unit[0] === ' ' ? unit.length : 1, eol: '\n' }
    : undefined;
  let edited = text;
  const visit = (before: Json | undefined, after: Json | undefined, path: (string | number)[]): void => {
    if (isSameJson(before, after)) return;
    if (isJsonObject(before) && isJsonObject(after)) {
      for (const key of Object.keys({ ...before, ...after })) visit(before[key], after[key], [...path, key]);
    } else if (Array.isArray(before) && Array.isArray(after) && before.length === after.length) {
      for (const index of after.keys()) visit(before[index], after[index], [...path, index]);
    } else {
      // Formatting would also lay out anew the rest of each line that it touches.
      const isInPlace = before !== undefined && after !== undefined && !JSON.stringify(after).includes('{');
      edited = applyEdits(edited, modify(edited, path, after, isInPlace ? {} : { formattingOptions }));
    }
  };
  visit(old, next, []);
  return edited;
}

function editToml(text: string, old: JsonObject, next: JsonObject): string {
  // Starts from the library's own parse, which keeps dates as dates, so that they stay unquoted.
  const values: Record<string, unknown> = parseForPatch(text);
  for (const key of Object.keys({ ...old, ...next })) {
    if (next[key] === undefined) delete values[key];
    else if (!isSameJson(old[key], next[key])) values[key] = next[key];
  }
  return patch(text, values);
}
