import { blockTypesOf, bodyFieldOf, type Collection, fieldsOf } from '../../foundation/collections/collection.ts';
import type { Config } from '../../foundation/config/config.ts';
import { formatPath, validateFields } from '../../foundation/fields/validate.ts';
import type { JsonObject } from '../../foundation/json/json.ts';
import type { Problem } from '../../foundation/problems/problem.ts';
import type { Compiled } from '../../foundation/release/compiled.ts';

const MAX_SHOWN_VALUE = 80;

export type EntryFieldPath = readonly (string | number)[];

/** The line of a value, else of the nearest one above it that has a line of its own. */
export function lineOfField({ lines }: Pick<Compiled, 'lines'>, path: EntryFieldPath): number {
  for (let length = path.length; length > 0; length--) {
    const key = path.slice(0, length).join('.');
    if (Object.hasOwn(lines, key)) return lines[key] ?? 1;
  }
  return 1;
}

/**
 * Validates an entry's fields against its schema. Returns the values, with defaults and without the body field, and an
 * error for each invalid field.
 */
export function entryFields(
  file: string,
  compiled: Compiled,
  collection: Collection | undefined,
  config: Config,
): { values: JsonObject; errors: Problem[] } {
  const declared = fieldsOf(collection, compiled.fields);
  if (!collection && declared.length === 0) return { values: compiled.fields, errors: [] };
  const bodyField = bodyFieldOf(collection, compiled.fields);
  const hasBody = compiled.body.parts.length > 0;
  const { values, faults } = validateFields(
    compiled.fields,
    hasBody ? declared.filter(({ name }) => name !== bodyField) : declared,
    {
      blocks: blockTypesOf(config),
      timeZone: config.site.timeZone,
      typedAt: (path) => compiled.typed?.[path.join('.')],
    },
  );
  const errors = faults.map(({ path, value, expected }) => {
    const shown = JSON.stringify(value)?.replace(new RegExp(`(?<=^.{${MAX_SHOWN_VALUE}}).+`, 'su'), '…');
    const message = `${formatPath(path)} ${shown === undefined ? 'is missing' : `cannot be ${shown}`}`;
    return {
      code: 'FIELD_INVALID',
      message,
      remedy: `Use ${expected}.`,
      file,
      line: lineOfField(compiled, path),
      field: formatPath(path),
    };
  });
  // Lists read a page's fields, and should not have to read its whole text with them.
  const kept = Object.entries(values).filter(([name]) => name !== bodyField || compiled.bodyKey === undefined);
  return { values: Object.fromEntries(kept), errors };
}
