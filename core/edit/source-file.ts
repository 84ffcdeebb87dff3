import { splitSource } from '../build/compile/compile.ts';
import { readFrontMatter } from '../build/compile/fields/front-matter.ts';
import { readJsonDocument } from '../build/compile/fields/json-document.ts';
import { knownKey } from '../build/compile/fields/known-keys.ts';
import { WORKER_CAPACITY } from '../foundation/formats/capacity.ts';
import { decodeText } from '../foundation/formats/decode.ts';
import { isJsonObject, type Json, type JsonObject } from '../foundation/json/json.ts';
import type { PageFormat } from '../foundation/release/compiled.ts';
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
  const text = isDocument ? source.body : source.body.replace(/^\n+/, '');
  const body = source.flat ? undefined : text;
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
    if (format === 'yaml-entry') return editData(text, 'yaml', (old) => withChanges(old, changes));
    const isDocument = readJsonDocument(text) !== undefined;
    return editData(text, 'json', (old) =>
      isDocument ? documentWithChanges(old, changes, newBody) : withChanges(old, changes),
    );
  });
}

function editPage(text: string, changes: FieldChanges, body: string | undefined): string {
  const frontMatter = readFrontMatter(text);
  const end = frontMatter?.end ?? 0;
  const oldBody = text.slice(end);
  const newBody = body === undefined ? oldBody : withLayoutOf(oldBody, body);
  if (!frontMatter) {
    const fields = editData('', 'yaml', (old) => withChanges(old, changes));
    // Empty front matter keeps a body that looks like fields from being read as them.
    const looksLikeFields = body !== undefined && /^\s*(---|\+\+\+|\{)/.test(newBody);
    if (fields || looksLikeFields) return `---\n${fields}---\n${newBody.replace(/^(?=[^\n])/, '\n')}`;
    return oldBody.trim() ? newBody : newBody.replace(/^\n+/, '');
  }
  const [, opening = '', block = text.slice(0, end), closing = ''] =
    /^(\s*[-+]{3}[^\n]*\n)(.*?)([^\n]*\n?)$/s.exec(text.slice(0, end)) ?? [];
  const fields = editData(block, languageOf(opening, block), (old) => withChanges(old, changes));
  const needsLineBreak = newBody !== '' && closing !== '' && !closing.endsWith('\n');
  return opening + fields + closing + (needsLineBreak ? '\n' : '') + newBody;
}

/** Gives a new body the blank lines that came before the old one, and a final line break. */
function withLayoutOf(oldBody: string, body: string): string {
  if (body === '') return '';
  const gap = oldBody.trim() ? (/^\n*/.exec(oldBody)?.[0] ?? '') : '\n';
  return gap + (body.endsWith('\n') ? body : `${body}\n`);
}

function languageOf(openingFence: string, block: string): DataFormat {
  if (/^\s*\{\s*["}]/.test(block)) return 'json';
  if (/^\s*\{/.test(block)) return 'yaml';
  return /\+\+\+|toml/.test(openingFence) ? 'toml' : 'yaml';
}

/** `title` changes a key that is spelled `Title`, since that is how it is read. */
function keyIn(values: JsonObject, key: string): string | undefined {
  return Object.hasOwn(values, key) ? key : Object.keys(values).find((each) => knownKey(each)?.name === key);
}

function withChanges(old: JsonObject, changes: FieldChanges): JsonObject {
  const next = new Map(Object.entries(old));
  for (const [name, value] of Object.entries(changes)) {
    const key = keyIn(old, name) ?? name;
    if (value === undefined) next.delete(key);
    else next.set(key, value);
  }
  next.delete('__proto__');
  return Object.fromEntries(next);
}

function documentWithChanges(old: JsonObject, changes: FieldChanges, body: string | undefined): JsonObject {
  const data = isJsonObject(old.data) ? old.data : {};
  const isOuter = (key: string) => {
    if (key === 'data') return false;
    if (keyIn(old, key)) return true;
    return OUTER_KEYS.test(key) && !keyIn(data, key);
  };
  const { outer = [], inner = [] } = Object.groupBy(Object.entries(changes), ([key]) =>
    isOuter(key) ? 'outer' : 'inner',
  );
  const innerChanges = { ...Object.fromEntries(inner), ...(body !== undefined && { content: body }) };
  return { ...withChanges(old, Object.fromEntries(outer)), data: withChanges(data, innerChanges) };
}
