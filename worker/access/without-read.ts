import { type Actor, hasScope } from '../../core/edit/protocol.ts';
import { EdgefoldError, type Problem } from '../../core/foundation/problems/problem.ts';

// What a key without `read` is told. Responses keep only what is listed here, so a new route leaks nothing.

/** Problems with the request itself. Other problems may quote a stored value, or name a draft. */
const ABOUT_THE_REQUEST = [
  'AI_NOT_CONFIGURED',
  'FILE_NAME_INVALID',
  'FORBIDDEN',
  'NOT_FOUND',
  'REQUEST_INVALID',
  'REQUEST_TOO_LARGE',
  'STALE',
  'THROTTLED',
  'VERSION_REQUIRED',
];

/** The keys of a new entry that follow from the request alone. */
export const NEW_ENTRY_KEYS = [
  'collection',
  'slug',
  'locale',
  'title',
  'status',
  'live',
  'url',
  'date',
  'publishAt',
  'unpublishAt',
  'data',
  'bodyField',
  'skipped',
  'queued',
];

/** Without `read`: the file, its new version, the codes of its warnings, and the keys that are `alsoShown`. */
export function resultFor(actor: Actor, result: object, alsoShown: readonly string[] = []): object {
  if (hasScope(actor, 'read')) return result;
  const shown = Object.entries(result).filter(([key]) => ['file', 'etag', ...alsoShown].includes(key));
  const { warnings } = result as { warnings?: Problem[] };
  return { ...Object.fromEntries(shown), warnings: warnings?.map((warning) => problemFor(actor, warning)) };
}

export function problemFor(actor: Actor, problem: Problem): Problem {
  const { code, field } = problem;
  if (hasScope(actor, 'read') || ABOUT_THE_REQUEST.includes(code)) return problem;
  return {
    code,
    field,
    message: `There is a problem${field ? ` with ${field}` : ''}, and its details may quote stored content`,
    remedy: 'Use a key with the scope read to see them.',
  };
}

export function errorFor(actor: Actor, { problems: [first, ...more] }: EdgefoldError): EdgefoldError {
  return new EdgefoldError(problemFor(actor, first), ...more.map((problem) => problemFor(actor, problem)));
}
