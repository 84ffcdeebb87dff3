import type { Parsed } from '../../../foundation/formats/parsed.ts';
import { isJsonObject } from '../../../foundation/json/json.ts';
import { EdgefoldError } from '../../../foundation/problems/problem.ts';
import { withOtherToolsKeys } from './other-tools.ts';
import { type Fields, readFields } from './read-fields.ts';

/** The fields of a JSON or YAML file that has no body, or of front matter. */
export function readRecord(parsed: Parsed): Fields {
  if (parsed.value !== null && !isJsonObject(parsed.value)) {
    throw new EdgefoldError({
      code: 'ENTRY_INVALID',
      message: `An entry is a set of fields, and this is ${Array.isArray(parsed.value) ? 'a list' : 'one value'}.`,
      remedy: 'Give each entry a file of its own, or move this one to _data/ and name it in the collection’s `data`.',
      line: parsed.lineOf([]) ?? 1,
    });
  }
  const read = withOtherToolsKeys(readFields(parsed, parsed.value ?? {}), false);
  return { ...read, warnings: [...parsed.warnings, ...read.warnings] };
}
