import { isJsonObject, type Json } from '../json/json.ts';
import { EdgefoldError, type Problem } from '../problems/problem.ts';
import { parseCsv } from './csv.ts';
import { decodeText } from './decode.ts';
import { parseJson } from './json.ts';
import { lineAt } from './line-at.ts';
import { lostSpellings } from './lost-spellings.ts';
import type { DataPath, Parsed } from './parsed.ts';
import { parseToml } from './toml.ts';
import { parseYaml } from './yaml.ts';

export interface Data {
  value: Json;
  warnings: Problem[];
  /** The line where an item of a list, or the key at that place in a mapping, starts. */
  lineOfRecord(index: number): number | undefined;
  lineOf(path: DataPath): number | undefined;
  /** How a value that is not a string was spelled: `007` where the value is 7. */
  typedAt(path: DataPath): string | undefined;
}

const PARSERS = new Map<string, (text: string) => Parsed>([
  ['yaml', parseYaml],
  ['yml', parseYaml],
  // An empty file is no data yet, as it is in the other formats.
  ['json', (text) => parseJson(text.trim() ? text : 'null')],
  ['toml', parseToml],
  ['csv', (text) => parseCsv(text, ',')],
  ['tsv', (text) => parseCsv(text, '\t')],
]);

const DATA_EXTENSIONS: readonly string[] = [...PARSERS.keys()];

/** Reads a data file. CSV and TSV give a list of objects of strings. Problems carry a line, but no file. */
export function readData(bytes: Uint8Array, extension: string): Data {
  const format = extension.toLowerCase().replace(/^\./, '');
  const parse = PARSERS.get(format);
  if (!parse) {
    const message = `Data cannot be read from a file with the extension "${extension}".`;
    throw unreadable(message, `Save it as one of ${DATA_EXTENSIONS.join(', ')}.`);
  }
  const decoded = decodeText(bytes);
  const nul = decoded.text.indexOf('\0');
  if (nul !== -1) {
    const remedy = 'Remove it. If the file is a spreadsheet, export it as CSV: renaming it is not enough.';
    throw unreadable('The file holds a NUL character, which text does not.', remedy, lineAt(decoded.text, nul));
  }
  const { value, warnings, lineOf, typedAt } = parse(decoded.text);
  const keys = Array.isArray(value) || isJsonObject(value) ? Object.keys(value) : [];
  const spellings = lostSpellings({ value, lineOf, typedAt }, format);
  return {
    value,
    warnings: [...decoded.warnings, ...warnings, ...spellings],
    lineOfRecord: (index) => (keys[index] === undefined ? undefined : lineOf([keys[index]])),
    lineOf,
    typedAt,
  };
}

function unreadable(message: string, remedy: string, line = 1): EdgefoldError {
  return new EdgefoldError({ code: 'DATA_FORMAT', message, remedy, line });
}
