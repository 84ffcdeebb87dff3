import type { Change, EntryContent, Schema } from '../../core/edit/protocol.ts';
import type { Field } from '../../core/foundation/fields/field.ts';
import { isJsonObject, type Json, type JsonObject } from '../../core/foundation/json/json.ts';

type Collection = Schema['collections'][string];

/** Marks the keys of a form's values that are not in the entry's `data`. */
export const STATE_PREFIX = '@';
const STATE_KEYS = ['slug', 'publishAt', 'unpublishAt'] as const;

const TITLE: Field = { name: 'title', type: 'string' };
const USUAL: Field[] = [
  { name: 'description', type: 'string', multiline: true },
  { name: 'date', type: 'date' },
  { name: 'tags', type: 'tags' },
];

/** An entry as one flat set of values, which is what a form edits and what is merged. */
export function valuesOf(content: EntryContent | undefined): JsonObject {
  const state = STATE_KEYS.flatMap((key) => (content?.[key] === undefined ? [] : [[STATE_PREFIX + key, content[key]]]));
  return { ...content?.data, ...Object.fromEntries(state) };
}

export function changeOf(changes: JsonObject): Change {
  const { state = [], data = [] } = Object.groupBy(Object.entries(changes), ([key]) =>
    STATE_KEYS.some((each) => key === STATE_PREFIX + each) ? 'state' : 'data',
  );
  const { slug, ...times } = Object.fromEntries(state.map(([key, value]) => [key.slice(1), value])) as Change;
  return { ...times, slug: slug ?? undefined, data: Object.fromEntries(data) };
}

/** The collection's fields, then one for each other key that the entry has, then its body. */
export function formFields(
  collection: Collection | undefined,
  values: JsonObject,
  bodyField: string | undefined,
): Field[] {
  const declared = collection?.fields ?? [];
  const isPage = (collection?.kind ?? 'page') === 'page';
  const usual = isPage && declared.length === 0 ? USUAL : [];
  const others = Object.keys(values)
    .filter((key) => !key.startsWith(STATE_PREFIX) && key !== bodyField)
    .map((name) => guessField(name, values[name]));
  const body: Field[] = bodyField ? [{ name: bodyField, type: 'markdown', label: 'Text', isBody: true }] : [];
  const isUndeclared = ({ name }: Field) => !declared.some((field) => field.name === name);
  const all = [...(isPage ? [TITLE].filter(isUndeclared) : []), ...declared, ...usual, ...others, ...body];
  return all.filter((field, index) => all.findIndex(({ name }) => name === field.name) === index && !field.hidden);
}

/** The key that a new entry's text goes under. */
export function newBodyField(collection: Collection | undefined): string | undefined {
  const marked = collection?.fields.find((field) => field.type === 'markdown' && field.isBody);
  return marked?.name ?? (['page', 'snippet'].includes(collection?.kind ?? 'page') ? 'content' : undefined);
}

function guessField(name: string, value: Json | undefined): Field {
  if (typeof value === 'number') return { name, type: 'number' };
  if (typeof value === 'boolean') return { name, type: 'boolean' };
  if (!Array.isArray(value)) return { name, type: /^\d{4}-\d\d-\d\d$/.test(String(value)) ? 'date' : 'string' };
  if (name === 'blocks' && value.every((item) => isJsonObject(item) && '_block' in item))
    return { name, type: 'blocks' };
  // A tags field would split text that has a comma, and would turn a number into text.
  return { name, type: value.every((item) => typeof item === 'string' && !item.includes(',')) ? 'tags' : 'string' };
}
