import {
  type Actor,
  type Change,
  type EntryStatus,
  hasScope,
  type Imported,
  STATUSES,
} from '../../core/edit/protocol.ts';
import { blockTypesOf, collectionNamed } from '../../core/foundation/collections/collection.ts';
import { validateFields } from '../../core/foundation/fields/validate.ts';
import { portableSlug } from '../../core/foundation/files/portable-name.ts';
import { readData } from '../../core/foundation/formats/read-data.ts';
import { isJsonObject, type Json, type JsonObject } from '../../core/foundation/json/json.ts';
import { EdgefoldError, problemsOf } from '../../core/foundation/problems/problem.ts';
import type { Bytes } from '../../core/foundation/release/stored-text.ts';
import { objectId } from '../../core/foundation/tree/objects.ts';
import { problemFor } from '../access/without-read.ts';
import { notFound, refusedField } from '../http/refusals.ts';
import { invalid } from '../http/requests.ts';
import type { EditingContext } from './context.ts';
import { newEntry, slugFromTitle } from './create.ts';
import { fileOfEntry, openEntry } from './entries.ts';
import { type FileChange, save } from './save.ts';
import { changedBytes } from './update.ts';

const MAX_RECORDS = 200;

/** Creates or updates an entry for each record, by its slug. If any is refused, none is saved. */
export function importRecords(
  name: string,
  bytes: Bytes,
  { format, dryRun }: { format: string; dryRun: boolean },
  actor: Actor,
  context: EditingContext,
): Promise<Imported> {
  if (!collectionNamed(name, context.live().root.config)) throw notFound(`collection ${name}`);
  const { value, warnings, lineOfRecord } = readData(bytes, format);
  const all = isJsonObject(value) ? value.documents : value;
  if (!Array.isArray(all) || all.length > MAX_RECORDS)
    throw invalid(`An import is a list of at most ${MAX_RECORDS} records`, 'Split it, or add it to the files as data.');

  return context.change(async () => {
    const records: Imported['records'] = [];
    const changes: FileChange[] = [];
    for (const [index, record] of all.entries()) {
      const line = lineOfRecord(index) ?? index + 1;
      try {
        const { action, ...change } = await changeFor(name, record, actor, context);
        if (changes.some(({ file }) => file === change.file))
          throw refusedField('slug', 'An earlier record has the same slug', 'Give each its own.');
        changes.push(change);
        records.push({ line, file: change.file, action, errors: [] });
      } catch (error) {
        records.push({ line, action: 'refused', errors: problemsOf(error) });
      }
    }
    const isRefused = () => records.some(({ action }) => action === 'refused');
    try {
      await save(context, actor, changes, { note: 'imported', as: dryRun || isRefused() ? 'dry' : 'live' });
    } catch (error) {
      const problems = problemsOf(error);
      if (problems.some(({ file }) => !records.some((record) => record.file === file))) throw error;
      for (const record of records) {
        const errors = problems.filter(({ file }) => file === record.file);
        if (errors.length > 0) Object.assign(record, { action: 'refused', errors });
      }
    }
    return { records: records.map((record) => recordFor(actor, record)), warnings, saved: !dryRun && !isRefused() };
  });
}

/** A key without `read` is never told `same`, which would confirm a guess at what is stored. */
function recordFor(actor: Actor, record: Imported['records'][number]): Imported['records'][number] {
  if (hasScope(actor, 'read')) return record;
  const action = record.action === 'same' ? 'update' : record.action;
  return { ...record, action, errors: record.errors.map((problem) => problemFor(actor, problem)) };
}

async function changeFor(
  name: string,
  record: Json,
  actor: Actor,
  context: EditingContext,
): Promise<FileChange & { action: 'create' | 'update' | 'same' }> {
  if (!isJsonObject(record))
    throw new EdgefoldError({
      code: 'DATA_INVALID',
      message: 'This record has no fields',
      remedy: 'Use keys with values.',
    });
  const { change, locale } = changeOf(name, record, context);
  const slug = change.slug ?? slugFromTitle(change.data ?? {});
  const fileWith = (candidate: string) =>
    fileOfEntry(name, candidate, locale ?? context.live().root.config.locales.default, context);
  // An earlier import of this title may have had to change its slug.
  const file = (await fileWith(slug)) ?? (await fileWith(change.slug ?? portableSlug(slug)));
  if (!file) {
    const created = await newEntry({ collection: name, locale }, { actor, change }, context);
    return { file: created.file, bytes: created.bytes, action: 'create' };
  }
  const entry = await openEntry(file, context);
  const { bytes } = await changedBytes(entry, { actor, change: { ...change, slug: undefined }, as: 'live' }, context);
  return { file, bytes, action: (await objectId(bytes)) === entry.hash ? 'same' : 'update' };
}

/** A cell is text, so its field's type says how to read it. An empty cell changes nothing. */
function changeOf(name: string, record: JsonObject, context: EditingContext): { change: Change; locale?: string } {
  const { config } = context.live().root;
  const fields = collectionNamed(name, config)?.fields ?? [];
  const knownKeys = [...fields.map((field) => field.name), 'slug', 'status', 'locale', 'title', 'content'];
  const spelled = (key: string) => knownKeys.find((known) => known.toLowerCase() === key.toLowerCase()) ?? key;
  const flat = isJsonObject(record.data)
    ? { slug: record.slug, status: record.status, locale: record.locale, ...record.data }
    : record;
  const filled = Object.entries(flat).flatMap(([key, value]) =>
    value === '' || value === undefined ? [] : [[spelled(key), value] as const],
  );
  const { slug, status, locale, ...data } = Object.fromEntries(filled);
  const presentFields = fields.filter((field) => field.name in data);
  const { values } = validateFields(data, presentFields, {
    blocks: blockTypesOf(config),
    timeZone: config.site.timeZone,
  });
  const entryStatus = status === undefined ? undefined : (String(status).toLowerCase() as EntryStatus);
  if (entryStatus && !STATUSES.includes(entryStatus))
    throw refusedField('status', `status cannot be ${JSON.stringify(status)}`, `Use one of ${STATUSES.join(', ')}.`);
  return { change: { data: values, slug: slug?.toString(), status: entryStatus }, locale: locale?.toString() };
}
