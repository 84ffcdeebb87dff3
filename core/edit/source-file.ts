import { splitSource } from '../build/compile/compile.ts';
import { readFrontMatter } from '../build/compile/fields/front-matter.ts';
import { readJsonDocument } from '../build/compile/fields/json-document.ts';
import { knownKey } from '../build/compile/fields/known-keys.ts';
import { WORKER_CAPACITY } from '../shared/formats/capacity.ts';
import { decodeText } from '../shared/formats/decode.ts';
import { isJsonObject, type Json, type JsonObject } from '../shared/json/json.ts';
import type { PageFormat } from '../shared/release/compiled.ts';
import { type DataFormat, editData } from './data-edit.ts';
import { editText } from './text-edit.ts';

/** New values by key. Undefined removes the key. */
export type FieldChanges = Record<string, Json | undefined>;

/** What a JSON document has beside its `data`. */
const OUTER_KEYS = /^(id|slug|status|locale|translationGroup|_fieldMeta|publishAt|unpublishAt|aliases|sourceHash)$/;

export interface SourceFile {
  fields: JsonObject;
  /** How numbers were spelled, where their value does not show it. */
  typed: Record<string, string>;
  /** Nothing for a record, whose body is one of its fields. */
  body?: string;
  isDocument: boolean;
}

/** An entry's fields and body, or nothing if the file is no entry. */
export function readSourceFile(bytes: Uint8Array, format: PageFormat): SourceFile | undefined {
  const source = splitSource(decodeText(bytes).text, format, WORKER_CAPACITY);
  if (!source) return undefined;
  const isDocument = format.startsWith('json') && !source.flat;
  const { data: _data, ...ownFields } = source.fields;
  // The blank line after front matter is the file's layout, and no part of the text.
  const body = source.flat ? undefined : isDocument ? source.body : source.body.replace(/^\n+/, '');
  return { fields: isDocument ? ownFields : source.fields, typed: source.typed, body, isDocument };
}

/** Writes changes into an entry's file, and leaves all else in it as it is. */
export function writeSourceFile(
  bytes: Uint8Array<ArrayBuffer>,
  format: PageFormat,
  changes: FieldChanges,
  body?: string,
): Uint8Array<ArrayBuffer> {
  const newBody = body?.replace(/\r\n?/g, '\n');
  return editText(bytes, (text) => {
    if (format === 'markdown' || format === 'html') return editPage(text, changes, newBody);
    if (format === 'yaml-entry') return editData(text, 'yaml', (old) => changed(old, changes));
    const isDocument = readJsonDocument(text) !== undefined;
    return editData(text, 'json', (old) =>
      isDocument ? changedDocument(old, changes, newBody) : changed(old, changes),
    );
  });
}

function editPage(text: string, changes: FieldChanges, body: string | undefined): string {
  const found = readFrontMatter(text);
  const end = found?.end ?? 0;
  const oldBody = text.slice(end);
  const gap = oldBody.trim() ? (/^\n*/.exec(oldBody)?.[0] ?? '') : '\n';
  const newBody = body === undefined ? oldBody : body && gap + (body.endsWith('\n') ? body : `${body}\n`);
  if (!found) {
    const fields = editData('', 'yaml', (old) => changed(old, changes));
    // Empty front matter keeps a body that looks like fields from being read as them.
    return fields || (/^\s*(---|\+\+\+|\{)/.test(newBody) && body !== undefined)
      ? `---\n${fields}---\n${newBody.replace(/^(?=[^\n])/, '\n')}`
      : newBody.replace(/^\n+/, oldBody.trim() ? '$&' : '');
  }
  const [, opening = '', block = text.slice(0, end), closing = ''] =
    /^(\s*[-+]{3}[^\n]*\n)(.*?)([^\n]*\n?)$/s.exec(text.slice(0, end)) ?? [];
  const language: DataFormat = /^\s*\{/.test(block)
    ? /^\s*\{\s*["}]/.test(block)
      ? 'json'
      : 'yaml'
    : /\+\+\+|toml/.test(opening)
      ? 'toml'
      : 'yaml';
  const fields = editData(block, language, (old) => changed(old, changes));
  return opening + fields + closing + (newBody && closing && !closing.endsWith('\n') ? '\n' : '') + newBody;
}

/** `title` changes a key that is spelled `Title`, since that is how it is read. */
function keyIn(values: JsonObject, key: string): string | undefined {
  return Object.hasOwn(values, key) ? key : Object.keys(values).find((each) => knownKey(each)?.name === key);
}

function changed(old: JsonObject, changes: FieldChanges): JsonObject {
  const next = new Map(Object.entries(old));
  for (const [name, value] of Object.entries(changes)) {
    const key = keyIn(old, name) ?? name;
    if (value === undefined) next.delete(key);
    else next.set(key, value);
  }
  next.delete('__proto__');
  return Object.fromEntries(next);
}

function changedDocument(old: JsonObject, changes: FieldChanges, body: string | undefined): JsonObject {
  const data = isJsonObject(old.data) ? old.data : {};
  const { outer = [], inner = [] } = Object.groupBy(Object.entries(changes), ([key]) =>
    key !== 'data' && (keyIn(old, key) || (OUTER_KEYS.test(key) && !keyIn(data, key))) ? 'outer' : 'inner',
  );
  const innerChanges = { ...Object.fromEntries(inner), ...(body !== undefined && { content: body }) };
  return { ...changed(old, Object.fromEntries(outer)), data: changed(data, innerChanges) };
}
