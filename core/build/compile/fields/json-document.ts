import { parseJson } from '../../../foundation/formats/json.ts';
import { isJsonObject } from '../../../foundation/json/json.ts';
import { withOtherToolsKeys } from './other-tools.ts';
import { type Fields, readFields } from './read-fields.ts';

export interface JsonDocument extends Fields {
  markdown: string;
  /** The line of `data.content`. */
  line: number;
}

const NOT_MARKDOWN = {
  code: 'FIELD_IGNORED',
  message: '"data.content" is not Markdown text, so the page has no body.',
  remedy: 'Write the body as one string, or give the field another name.',
};

/** Reads `{ "slug": …, "data": { "content": … } }`, and gives nothing for any other JSON. */
export function readJsonDocument(text: string): JsonDocument | undefined {
  if (!isMeantAsDocument(text)) return undefined;
  const parsed = parseJson(text);
  if (!isJsonObject(parsed.value) || !isJsonObject(parsed.value.data)) return undefined;
  const { content = null, ...data } = parsed.value.data;
  const line = parsed.lineOf(['data', 'content']) ?? 1;
  const isMarkdown = content === null || typeof content === 'string';
  const inner = readFields(parsed, data, ['data']);
  const outer = readFields(parsed, isMarkdown ? { ...parsed.value, data } : parsed.value);
  const merged = {
    fields: { ...inner.fields, ...outer.fields },
    lines: { ...inner.lines, ...outer.lines },
    typed: { ...inner.typed, ...outer.typed },
    warnings: [
      ...parsed.warnings,
      ...inner.warnings,
      ...outer.warnings,
      ...(isMarkdown ? [] : [{ ...NOT_MARKDOWN, line }]),
    ],
  };
  return {
    ...withOtherToolsKeys(merged, true),
    markdown: typeof content === 'string' ? content.replace(/\r\n?/g, '\n') : '',
    line,
  };
}

function isMeantAsDocument(text: string): boolean {
  if (!text.includes('slug')) return false;
  try {
    const value: unknown = JSON.parse(text);
    return isJsonObject(value) && typeof value.slug === 'string' && isJsonObject(value.data);
  } catch {
    return hasDocumentKeys(text);
  }
}

/** Whether broken JSON has both keys at its top level, however they are quoted. */
function hasDocumentKeys(text: string): boolean {
  const found = new Set<string>();
  let depth = 0;
  const tokens = /["']?\b(slug|data)["']?\s*:\s*(?=["'{])|"[^"\n]*(?:(?<=\\)"[^"\n]*)*"|[[\]{}]/g;
  for (const [token, key] of text.matchAll(tokens)) {
    if (token === '{' || token === '[') depth++;
    else if (token === '}' || token === ']') depth--;
    else if (key && depth === 1) found.add(key);
  }
  return found.size === 2;
}
