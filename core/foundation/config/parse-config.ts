import { z } from 'zod';
import { mountList } from '../files/mounts.ts';
import { parseYaml } from '../formats/yaml.ts';
import { isJsonObject, type Json } from '../json/json.ts';
import { inFile, type Problem, throwIfAny } from '../problems/problem.ts';
import { suggest } from '../problems/suggest.ts';
import { CONFIG_FILE, type Config } from './config.ts';
import { configSchema } from './schema.ts';
import { restoreUnquotedAccent } from './theme.ts';

type Path = (string | number)[];
type Fault = Omit<Problem, 'file' | 'line'> & { path: Path };

/** `contentDir` is where content lies when the file does not say. Throws with every mistake in the file. */
export function parseConfig(text: string, contentDir: string): Config {
  const { value, lineOf } = inFile(CONFIG_FILE, () => parseYaml(text));
  restoreUnquotedAccent(value, text, lineOf);
  const result = configSchema.safeParse(withoutEmptyKeys(value) ?? {}, { reportInput: true, error: rememberKeys });
  if (result.success) {
    const { mounts, ...config } = result.data;
    return { ...config, dirs: { content: contentDir, ...config.dirs, ...(mounts && { mounts: mountList(mounts) }) } };
  }
  const problems = result.error.issues
    .flatMap((issue) => faultsOf(issue, []))
    .map(({ path, ...fault }) => ({ ...fault, file: CONFIG_FILE, line: lineOf(path) ?? 1 }));
  throwIfAny(problems.sort((a, b) => a.line - b.line));
  throw result.error;
}

/** The name alone declares a taxonomy or a collection, and is a mistake in a mount. */
const NAMED_ALONE = ['taxonomies', 'collections', 'mounts'];

/** A key with nothing under it, as when its lines are commented out, counts as absent. */
function withoutEmptyKeys(value: Json, parent?: string): Json {
  if (Array.isArray(value)) return value.map((item) => withoutEmptyKeys(item, ''));
  if (!isJsonObject(value)) return value;
  const entries = Object.entries(value).filter(([, each]) => each !== null || NAMED_ALONE.includes(parent ?? ''));
  return Object.fromEntries(
    entries.map(([key, each]) => [key, withoutEmptyKeys(each, parent === undefined ? key : '')]),
  );
}

/** Only an error map sees the schema that refused a key, so the known keys are passed to `faultsOf` as the message. */
const rememberKeys: z.core.$ZodErrorMap = (issue) =>
  issue.code === 'unrecognized_keys' && issue.inst instanceof z.ZodObject
    ? Object.keys(issue.inst.shape).join(', ')
    : undefined;

function faultsOf(issue: z.core.$ZodIssue, parent: Path): Fault[] {
  const path = [...parent, ...(issue.path as Path)];
  const name = nameOf(path);
  const fault = (message: string, remedy: string, code = 'CONFIG_INVALID') => [{ code, path, message, remedy }];
  const refused = issue.input === undefined ? `${name} is missing` : `${name} cannot be ${JSON.stringify(issue.input)}`;
  switch (issue.code) {
    case 'unrecognized_keys':
      return issue.keys.map((key) => {
        const isSiteKey = path.length === 0 && SITE_KEYS.includes(key);
        const suggestion = isSiteKey ? `site.${key}` : suggest(key, issue.message.split(', '));
        return {
          code: 'CONFIG_UNKNOWN_KEY',
          path: [...path, key],
          message: `Unknown key ${nameOf([...path, key])}`,
          remedy: suggestion ? `Did you mean ${suggestion}?` : `The keys here are ${issue.message}.`,
        };
      });
    case 'custom':
      return fault(`${name} ${issue.message}`, String(issue.params?.remedy), issue.params?.code);
    case 'invalid_key':
      return issue.issues.flatMap((inner) => faultsOf(inner, path));
    case 'invalid_union': {
      // Report the errors of one alternative: text if that is allowed, as the usual form, or else the last and fullest.
      const asText = issue.errors.find(
        ([first]) => first?.code === 'invalid_type' && first.expected === 'string' && first.path.length === 0,
      );
      const faults = (asText ?? issue.errors.at(-1))?.flatMap((inner) => faultsOf(inner, path));
      return faults ?? fault(refused, 'Use another value.');
    }
    case 'invalid_value':
      return fault(refused, `Use one of ${issue.values.join(', ')}.`);
    case 'invalid_type':
      return fault(refused, `Use ${TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`}.`);
    case 'too_small':
      return fault(refused, issue.inclusive ? `Use ${issue.minimum} or more.` : `Use more than ${issue.minimum}.`);
    case 'too_big':
      return fault(refused, `Use ${issue.maximum} or less.`);
    default:
      return fault(refused, `${issue.message}.`);
  }
}

/** Other tools keep these at the top level. */
const SITE_KEYS = ['title', 'description', 'url', 'timeZone'];

const TYPE_NAMES: Record<string, string> = {
  object: 'keys with values',
  record: 'keys with values',
  array: 'a list',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
};

function nameOf(path: Path): string {
  const name = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
  return name.slice(1) || 'The file';
}
