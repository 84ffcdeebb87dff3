import { parseDate } from '../../../foundation/dates/parse-date.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../foundation/json/json.ts';
import { EdgefoldError, type Problem } from '../../../foundation/problems/problem.ts';
import { type Fields, parseBoolean } from './read-fields.ts';

/** Edgefold's own keys for hiding a page. */
export type HidingKey = 'draft' | 'publishAt' | 'unpublishAt';

/** Hugo's names, the usual one first. Its `published` is left out, since here that is the page's date. */
const DATE_KEYS = { publishAt: ['publishDate', 'pubDate'], unpublishAt: ['expiryDate', 'unpublishDate'] };
/** Obsidian Publish, and its Digital Garden plugin. */
const PUBLISH_KEYS = ['publish', 'dg-publish'];
const HIDING_STATUS = /^\s*(private|pending|unpublished|hidden|trash(ed)?|deleted)\s*$/i;
/** These hide a page in some tools, and describe its subject on some sites. */
const DOUBTFUL_STATUS = /^\s*(future|scheduled|(in[ _-]?)?review|auto-draft|wip)\s*$/i;
/** Hugo writes this for a date that is not set. */
const NO_DATE = /^\s*(0001-01-01|$)/;

const STATE_IT = 'Add `draft: true` to hide the page, or `draft: false` if it is meant to be public.';

/** The keys of `fields` that have one of these names, in any letter case. */
function keysNamed(fields: JsonObject, names: string[]): string[] {
  return names.flatMap((name) => Object.keys(fields).filter((key) => key.toLowerCase() === name.toLowerCase()));
}

export function valueNamed(fields: Json | undefined, ...names: string[]): Json | undefined {
  if (!isJsonObject(fields)) return undefined;
  const [key] = keysNamed(fields, names);
  return key === undefined ? undefined : fields[key];
}

/** The keys of other tools that say what `own` would. */
export function otherKeysFor(own: HidingKey, fields: JsonObject): string[] {
  if (own === 'draft')
    return keysNamed(fields, PUBLISH_KEYS).filter((key) => parseBoolean(fields[key] ?? null) === false);
  return keysNamed(fields, DATE_KEYS[own]).filter((key) => isDate(fields[key]));
}

/** The key of another tool that `own` has its value from, if there is one. */
export function originOf(own: HidingKey, fields: JsonObject, isDocument: boolean): string | undefined {
  const [key] = otherKeysFor(own, fields);
  if (own !== 'draft') return key !== undefined && fields[key] === fields[own] ? key : undefined;
  if (fields.draft !== true) return undefined;
  return key ?? (isDocument && hasHidingStatus(fields) ? 'status' : undefined);
}

/** The values of Edgefold's own keys that the keys of other tools stand for, each with the key that it is from. */
export function translatedKeys(
  fields: JsonObject,
  isDocument: boolean,
): { own: HidingKey; value: Json; from: string }[] {
  const dates = (['publishAt', 'unpublishAt'] as const).flatMap((own) => {
    const [from] = otherKeysFor(own, fields);
    return from === undefined || fields[own] !== undefined ? [] : { own, value: fields[from] ?? null, from };
  });
  // `status: draft` ends at a `publishAt`, but no other tool's date ends it.
  const staysDraft = /^\s*draft\s*$/i.test(String(fields.status)) && dates.some(({ own }) => own === 'publishAt');
  const isHiddenByStatus = staysDraft || (isDocument && hasHidingStatus(fields));
  const from = otherKeysFor('draft', fields)[0] ?? (isHiddenByStatus ? 'status' : undefined);
  return from === undefined ? dates : [...dates, { own: 'draft', value: true, from }];
}

/**
 * Adds Edgefold's own keys for what other tools would hide, and warns where a key may or may not mean that. The other
 * tool's key stays, for templates. Since later steps read only the own keys, a page that an earlier version compiled
 * gives the rows that it gave then.
 */
export function withOtherToolsKeys(read: Fields, isDocument: boolean): Fields {
  const fields = { ...read.fields };
  const lines = { ...read.lines };
  for (const { own, value, from } of translatedKeys(read.fields, isDocument)) {
    fields[own] = value;
    lines[own] = lines[from] ?? 1;
  }
  const doubts = doubtsOf(fields).map((doubt) => ({ ...doubt, code: 'MAYBE_PRIVATE', line: lines[doubt.field] }));
  return { ...read, fields, lines, warnings: [...read.warnings, ...doubts] };
}

type Doubt = Pick<Problem, 'message' | 'remedy'> & { field: string };

function doubtsOf(fields: JsonObject): Doubt[] {
  const shown = (key: string) => `${key}: ${JSON.stringify(fields[key]).slice(0, 60)}`;
  const isHidden =
    fields.draft === true || fields.published === false || /^(archived|expired)$/i.test(String(fields.status));
  const unreadDates = (['publishAt', 'unpublishAt'] as const).flatMap((own) =>
    keysNamed(fields, fields[own] === undefined && !isHidden ? DATE_KEYS[own] : [])
      .filter((key) => isGiven(fields[key]))
      .map((field) => ({
        field,
        message: `${shown(field)} is not a clear date, so it does not hide the page`,
        remedy: 'Write it as 2026-03-05, or give the field another name.',
      })),
  );
  const isUndecided = fields.draft === undefined && fields.published !== true && !isHidden;
  const unclear = (isUndecided ? Object.keys(fields) : [])
    .filter((key) => mayMeanPrivate(key, fields))
    .map((field) => ({ field, message: `${shown(field)} does not hide the page here`, remedy: STATE_IT }));
  return [...unreadDates, ...unclear];
}

function mayMeanPrivate(key: string, fields: JsonObject): boolean {
  const value = fields[key] ?? null;
  const name = key.toLowerCase();
  if (name === 'status') return hasHidingStatus(fields) || DOUBTFUL_STATUS.test(String(value));
  if (name === 'visibility') return HIDING_STATUS.test(String(value));
  if (['private', 'headless', 'hidden', 'unlisted'].includes(name)) return parseBoolean(value) === true;
  if (name === 'build' || name === '_build')
    return ['render', 'list'].some((option) => /^(never|false)$/i.test(String(valueNamed(value, option))));
  return PUBLISH_KEYS.includes(name) && isGiven(value) && parseBoolean(value) === undefined;
}

/** Whether a key would hide a page, or raise a doubt, if it stood in the page's own front matter. */
export function mayHide(key: string, fields: JsonObject): boolean {
  const name = key.toLowerCase();
  if (name === 'publish' || name === 'published') return parseBoolean(fields[key] ?? null) === false;
  if (name === 'status') return /^(draft|archived|expired)$/i.test(String(fields[key])) || hasHidingStatus(fields);
  const dateKeys = Object.entries(DATE_KEYS).flat(2);
  return keysNamed(fields, dateKeys).includes(key) || mayMeanPrivate(key, fields);
}

function hasHidingStatus({ status }: JsonObject): boolean {
  return typeof status === 'string' && HIDING_STATUS.test(status);
}

function isGiven(value: Json | undefined): boolean {
  return value !== undefined && value !== null && value !== false && !NO_DATE.test(String(value));
}

function isDate(value: Json | undefined): boolean {
  try {
    return typeof value === 'string' && isGiven(value) && parseDate(value.trim(), 'UTC') !== undefined;
  } catch (error) {
    if (error instanceof EdgefoldError) return false;
    throw error;
  }
}
