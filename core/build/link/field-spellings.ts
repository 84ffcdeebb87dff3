import { blockTypesOf, type Collection, fieldsOf } from '../../foundation/collections/collection.ts';
import type { Config } from '../../foundation/config/config.ts';
import { walkFields } from '../../foundation/fields/walk.ts';
import { extensionOf } from '../../foundation/files/names.ts';
import { lostSpellings } from '../../foundation/formats/lost-spellings.ts';
import type { DataPath } from '../../foundation/formats/parsed.ts';
import type { JsonObject } from '../../foundation/json/json.ts';
import type { Problem } from '../../foundation/problems/problem.ts';
import type { Compiled } from '../../foundation/release/compiled.ts';
import { lineOfField } from './entry-fields.ts';

/** Settings, whose numbers no reader sees. */
const SETTING =
  /^(?:weight|sidebar_position|nav_order|ttlSeconds|maxAgeCapDays|paginate|sitemap\..*|menus?\..*\.weight|(?:.*\.)?order)$/i;

/** Warns of the numbers among a page's `values` that have lost their spelling, unless a schema gives their type. */
export function fieldSpellings(
  file: string,
  compiled: Compiled,
  values: JsonObject,
  collection: Collection | undefined,
  config: Config,
): Problem[] {
  const { typed } = compiled;
  if (!typed) return [];
  const declared = [...walkFields(values, fieldsOf(collection, values), blockTypesOf(config))];
  const numbers = new Set(declared.filter(({ value }) => typeof value === 'number').map(({ path }) => path.join('.')));
  const typedAt = (path: DataPath) => (Object.hasOwn(typed, path.join('.')) ? typed[path.join('.')] : undefined);
  return lostSpellings(
    { value: values, typedAt, lineOf: (path) => lineOfField(compiled, path) },
    extensionOf(file),
    (path) => SETTING.test(path.join('.')) || numbers.has(path.join('.')),
  );
}
