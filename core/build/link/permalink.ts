import { suggest } from '../../foundation/problems/suggest.ts';
import type { FieldReader } from './field-reader.ts';
import { fillPattern, type PatternValues } from './route-pattern.ts';

/** What each placeholder that is written with a colon stands for. */
const COLON_NAMES = new Map([
  ...['year', 'month', 'day', 'hour', 'minute', 'second', 'slug', 'name', 'path', 'folder'].map(
    (name) => [name, `{${name}}`] as const,
  ),
  ['short_year', '{shortYear}'],
  ['i_month', '{monthNumber}'],
  ['i_day', '{dayNumber}'],
  ['y_day', '{dayOfYear}'],
  ['title', '{slug}'],
  ['basename', '{name}'],
  ['categories', '{categories*}'],
  ['slugified_categories', '{categories*}'],
  ['output_ext', '.html'],
]);

/** A colon within a word, as in `/wiki/Help:contents`, starts no placeholder. */
const COLON_RUN = /(?<![\p{L}\p{N}])(?::[a-z]+(?:_[a-z]+)*)+/gu;

/** `permalink: false`, which YAML may also spell `no` or `off`. */
export function hasNoPage(front: FieldReader): boolean {
  return front.fields.permalink === false || /^false$/i.test(front.text('permalink') ?? '');
}

/** A page's `permalink` with its placeholders filled in, and still percent-encoded. Nothing if it has none, or a wrong one. */
export function filledPermalink(front: FieldReader, values: PatternValues): string | undefined {
  const typed = front.text('permalink');
  if (typed === undefined || values.isLegacy || !/[{}:]|<%/.test(typed)) return typed;
  const refuse = (reason: string, remedy: string) => {
    front.errors.push(front.problem('permalink', 'PERMALINK_INVALID', `The permalink ${typed} ${reason}`, remedy));
    return undefined;
  };
  if (/\{[{%#]|<%|\$\{/.test(typed))
    return refuse('has template code, which is not run here', 'Write the path, or a pattern such as /{year}/{slug}/.');
  const names = typed.match(COLON_RUN)?.flatMap((run) => run.split(':').slice(1)) ?? [];
  const unknown = names.find((name) => !COLON_NAMES.has(name));
  if (unknown) {
    const suggestion = suggest(unknown, [...COLON_NAMES.keys()]);
    const remedy = `For a field, write {${unknown}}. For a colon itself, write %3A.`;
    return refuse(`has :${unknown}, which is no placeholder`, suggestion ? `Did you mean :${suggestion}?` : remedy);
  }
  const pattern = typed.replace(COLON_RUN, (run) => run.replace(/:(\w+)/g, (_, name) => COLON_NAMES.get(name) ?? ''));
  if (/[{}]/.test(pattern.replace(/\{[^{}]+\}/g, '')))
    return refuse('has a brace with no partner', 'Close the placeholder. For a brace itself, write %7B or %7D.');
  return pattern.includes('{') ? fillPattern('permalink', pattern, values, front) || '/' : pattern;
}
