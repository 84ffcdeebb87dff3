import Papa from 'papaparse';
import type { Submission } from '../../core/edit/protocol.ts';
import { collectionNamed } from '../../core/foundation/collections/collection.ts';
import { DAY_MS } from '../../core/foundation/dates/units.ts';
import { formatPath, validateFields } from '../../core/foundation/fields/validate.ts';
import { readableName } from '../../core/foundation/files/names.ts';
import type { Json, JsonObject } from '../../core/foundation/json/json.ts';
import { EdgefoldError, throwIfAny } from '../../core/foundation/problems/problem.ts';
import { HONEYPOT } from '../../core/foundation/urls/reserved.ts';
import type { EditingContext } from '../editing/context.ts';
import type { Paging } from '../editing/listings.ts';
import { notFound } from '../http/refusals.ts';

/** So that many addresses together cannot fill the storage, nor use up the free plan's writes. */
const MAX_A_DAY = 2000;
const EXPORTED_AT_ONCE = 200;

function requireForm(name: string, context: EditingContext) {
  const form = collectionNamed(name, context.live().root.config);
  if (form?.kind !== 'form') throw notFound(`form ${name}`);
  return form;
}

/** Keeps the values of a form's own fields, and gives the page to show next, if it has one. */
export function submit(name: string, submitted: JsonObject, context: EditingContext): { redirect?: string } {
  const { config } = context.live().root;
  const { fields, redirect } = requireForm(name, context);
  // A bot that fills in the honeypot gets the usual response, so it cannot tell that it was caught.
  if (submitted[HONEYPOT]) return { redirect };
  const sent = Object.entries(submitted).filter(([key]) => fields.some((field) => field.name === key && !field.hidden));
  const { values, faults } = validateFields(Object.fromEntries(sent), fields, {
    blocks: {},
    timeZone: config.site.timeZone,
  });
  throwIfAny(
    faults.map(({ path, value, expected }) => {
      const label = fields.find((field) => field.name === path[0])?.label ?? readableName(String(path[0]));
      return {
        code: 'FIELD_INVALID',
        message: `${label} ${value === undefined ? 'is missing' : 'is not valid'}`,
        remedy: `Use ${expected}.`,
        field: formatPath(path),
      };
    }),
  );
  const { sql } = context.storage;
  const [oldest] = sql
    .exec<{ at: number }>('SELECT at FROM submissions WHERE id = (SELECT max(id) FROM submissions) - ?', MAX_A_DAY - 1)
    .toArray();
  if (oldest && oldest.at > Date.now() - DAY_MS)
    throw new EdgefoldError({
      code: 'THROTTLED',
      message: 'The site takes no more forms today',
      remedy: 'Try again tomorrow.',
    });
  context.storage.transactionSync(() => {
    const { id } = sql
      .exec<{ id: number }>(
        'INSERT INTO submissions VALUES (NULL, ?, ?, ?) RETURNING id',
        name,
        Date.now(),
        JSON.stringify(values),
      )
      .one();
    context.webhooks.add(config, 'form.submitted', { form: name, id, data: values });
  });
  context.wake('webhooks');
  return { redirect };
}

/** Newest first. */
export function listSubmissions(
  name: string,
  { limit, offset }: Paging,
  context: EditingContext,
): { submissions: Submission[]; total: number } {
  requireForm(name, context);
  const { total } = context.storage.sql
    .exec<{ total: number }>('SELECT count(*) AS total FROM submissions WHERE form = ?', name)
    .one();
  return { submissions: select('form = ? ORDER BY id DESC LIMIT ? OFFSET ?', [name, limit, offset], context), total };
}

export function deleteSubmission(name: string, id: number, context: EditingContext): void {
  const deleted = context.storage.sql
    .exec('DELETE FROM submissions WHERE form = ? AND id = ? RETURNING 1', name, id)
    .toArray();
  if (deleted.length === 0) throw notFound(`submission ${id}`);
}

/** Oldest first. A value that a spreadsheet would take for a formula gets an apostrophe, and a BOM marks UTF-8. */
export function submissionsCsv(name: string, context: EditingContext): ReadableStream<Uint8Array> {
  const keys = 'SELECT DISTINCT key FROM submissions, json_each(data) WHERE form = ?';
  const stored = context.storage.sql
    .exec<{ key: string }>(keys, name)
    .toArray()
    .map(({ key }) => key);
  const columns = [...new Set([...requireForm(name, context).fields.map((field) => field.name), ...stored])];
  const cell = (value: Json | undefined): unknown => {
    if (Array.isArray(value)) return value.map(cell).join(', ');
    return typeof value === 'object' ? JSON.stringify(value) : value;
  };
  const csv = (rows: unknown[][]) =>
    `${Papa.unparse(rows, { quotes: true, escapeFormulae: /^\s*[=+\-@＝＋－＠\t\r]/ })}\r\n`;
  const encoder = new TextEncoder();
  let lastId = 0;
  return new ReadableStream({
    start: (controller) => controller.enqueue(encoder.encode(`\uFEFF${csv([['id', 'received', ...columns]])}`)),
    pull(controller) {
      const batch = select('form = ? AND id > ? ORDER BY id LIMIT ?', [name, lastId, EXPORTED_AT_ONCE], context);
      lastId = batch.at(-1)?.id ?? lastId;
      if (batch.length === 0) controller.close();
      else
        controller.enqueue(
          encoder.encode(csv(batch.map(({ id, at, data }) => [id, at, ...columns.map((key) => cell(data[key]))]))),
        );
    },
  });
}

function select(where: string, values: (string | number)[], context: EditingContext): Submission[] {
  return context.storage.sql
    .exec<{ id: number; at: number; data: string }>(`SELECT id, at, data FROM submissions WHERE ${where}`, ...values)
    .toArray()
    .map(({ id, at, data }) => ({ id, at: new Date(at).toISOString(), data: JSON.parse(data) }));
}
