import { type Capacity, overCapacity } from '../../foundation/formats/capacity.ts';
import { lineAt } from '../../foundation/formats/line-at.ts';

/** Every key and value of YAML, JSON, TOML and CSV has one of these before or after it. */
const SEPARATOR = /[\n\t,:=[{]|- /g;
/** The YAML parser keeps a tree of every space and colon, and takes this many times the memory of the others. */
const YAML_WEIGHT = 5;

/** The JSON scanner holds about 32 bytes for each escape in a string, and for each space of a run. */
const COSTLY_JSON = /\\.| {1000,}/g;
const COSTLY_JSON_PER_SEPARATOR = 4;

const FRONT_MATTER = /^\s*(?:-{3,}[^\n]*\n.*?\n(?:-{3,}|\.\.\.)[^\S\n]*(?:\n|$)|\+{3}.*?\n\+{3}|\{\s*".*)/s;

/** Refuses data that would take too much memory to parse. `language` is a file extension, such as `yaml`. */
export function requireDataFits(text: string, language: string, { dataSeparators }: Capacity): void {
  const limit = /^ya?ml$/.test(language) ? dataSeparators / YAML_WEIGHT : dataSeparators;
  if (text.length <= limit) return;
  if (language === 'json') requirePlainEnough(text, limit * COSTLY_JSON_PER_SEPARATOR);
  let count = 0;
  for (const { index } of text.matchAll(SEPARATOR)) {
    count++;
    if (count <= limit) continue;
    const line = lineAt(text, index);
    throw overCapacity(`By this line the data has over ${limit} separators, such as line breaks and commas`, line);
  }
}

function requirePlainEnough(json: string, limit: number): void {
  let length = 0;
  for (const match of json.matchAll(COSTLY_JSON)) {
    length += match[0].length;
    if (length <= limit) continue;
    const message = `By this line, escapes and long runs of spaces take over ${limit} characters`;
    throw overCapacity(message, lineAt(json, match.index));
  }
}

/** Finds the front matter roughly, since `readFrontMatter` has to parse it to be sure. */
export function requireFrontMatterFits(text: string, capacity: Capacity): void {
  if (text.length <= capacity.dataSeparators / YAML_WEIGHT) return;
  const block = FRONT_MATTER.exec(text)?.[0] ?? '';
  requireDataFits(block, /^\s*-/.test(block) ? 'yaml' : 'json', capacity);
}
