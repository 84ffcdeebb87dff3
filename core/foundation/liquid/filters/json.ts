import { Captured, Html } from '../../html/html.ts';
import { checkTextLength } from '../runtime/budget.ts';
import { renderOf } from '../runtime/context.ts';
import type { Steps } from '../runtime/driver.ts';
import { Drop } from '../runtime/drop.ts';
import { LIMITS } from '../runtime/limits.ts';
import { isMapping, lengthOf, numberOf, textOf } from '../runtime/values.ts';
import { type FilterCall, filterError, type OwnFilter } from './call.ts';

/** `JSON.stringify`, after loading every drop and promise in `input`. */
function* serialize(call: FilterCall, input: unknown, space: unknown, onCircular: () => unknown): Steps<string> {
  const indent = typeof space === 'string' && !Number(space) ? space : numberOf(space);
  const indentLength = Math.min(typeof indent === 'string' ? indent.length : Math.max(indent, 0), 10);
  const ancestors: unknown[] = [];
  let length = 0;

  function* load(pending: unknown): Steps {
    const value = yield pending;
    const isContainer = value instanceof Drop || Array.isArray(value) || isMapping(value);
    length += 2 + ancestors.length * indentLength + (isContainer ? 0 : lengthOf(value));
    checkTextLength(length);
    if (!isContainer) return scalar(value);
    if (ancestors.includes(value)) return onCircular();
    ancestors.push(value);
    if (ancestors.length > LIMITS.nesting * 2) throw tooDeepError(call);
    const loaded = yield value instanceof Drop ? load(value.toJSON()) : loadMembers(value);
    ancestors.pop();
    return loaded;
  }

  function* loadMembers(container: object): Steps {
    const members: [string, unknown][] = Object.entries(container);
    for (const member of members) {
      if (!Array.isArray(container)) length += member[0].length;
      member[1] = yield load(member[1]);
    }
    return Array.isArray(container) ? members.map(([, value]) => value) : Object.fromEntries(members);
  }

  const text = JSON.stringify((yield load(input)) ?? null, null, indent);
  renderOf(call.context).budget.handle(text.length);
  return text;
}

function scalar(value: unknown): unknown {
  // A script may insert this string into the page as HTML, so only a captured string has its references decoded.
  if (value instanceof Html) return value instanceof Captured ? textOf(value) : value.markup;
  if (value instanceof Date || value === null) return value;
  if (typeof value === 'object' || typeof value === 'bigint') return textOf(value);
  return typeof value === 'function' ? undefined : value;
}

function tooDeepError(call: FilterCall): Error {
  return filterError(call, 'the value contains itself, or is nested too deep', 'Pick the parts you need with "map".');
}

/** Safe in a script element and in a single-quoted attribute. In a double-quoted one it needs `escape` as well. */
const json: OwnFilter = function* (call, input, space): Steps {
  const text = yield* serialize(call, input, space, () => {
    throw tooDeepError(call);
  });
  const safe = text.replace(
    /[<>&'\u2028\u2029]/g,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  checkTextLength(safe.length);
  return new Html(safe);
};

export const JSON_FILTERS: Record<string, OwnFilter> = {
  json,
  jsonify: json,
  inspect: (call, input, space) => serialize(call, input, space, () => '[Circular]'),
};
