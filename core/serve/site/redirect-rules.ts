import type { Config } from '../../foundation/config/config.ts';
import { decodeLeniently, withoutTrailingSlash } from '../../foundation/urls/address.ts';
import { literalPathOf } from '../../foundation/urls/glob.ts';
import { queryKey } from '../../foundation/urls/query-key.ts';

type Rules = Config['redirects'];

/** The positions of the config's `redirects`, so that a request does not try thousands of them in turn. */
interface RuleIndex {
  /** By path, with no trailing slash. */
  plain: Map<string, number[]>;
  /** By path, and then by `queryKey`. */
  withQuery: Map<string, Map<string, number>>;
  globs: number[];
}

const indexes = new WeakMap<Rules, RuleIndex>();

export function indexOfRules(rules: Rules): RuleIndex {
  const known = indexes.get(rules);
  if (known) return known;
  const index: RuleIndex = { plain: new Map(), withQuery: new Map(), globs: [] };
  rules.forEach(({ from }, position) => {
    // This runs in a new isolate's first request, so the usual rule takes the shortest way.
    const isUsual = /^[\w/.-]*$/.test(from);
    const path = isUsual ? withoutTrailingSlash(from) : literalPathOf(from);
    if (path === undefined) index.globs.push(position);
    else if (isUsual) addPath(path, position, index);
    else addSpellings(path, position, index);
  });
  indexes.set(rules, index);
  return index;
}

function addPath(path: string, position: number, { plain }: RuleIndex): void {
  const earlier = plain.get(path);
  if (earlier) earlier.push(position);
  else plain.set(path, [position]);
}

/** An old URL is often copied with its percent-encoding or its query. It may also be a name with `%` or `?` in it. */
function addSpellings(typed: string, position: number, index: RuleIndex): void {
  const { withQuery } = index;
  for (const path of new Set([typed, decodeLeniently(typed)])) addPath(path, position, index);
  const mark = typed.indexOf('?');
  const query = mark === -1 ? '' : queryKey(typed.slice(mark + 1));
  if (query === '') return;
  const path = withoutTrailingSlash(decodeLeniently(typed.slice(0, mark)));
  const byQuery = withQuery.get(path) ?? new Map<string, number>();
  if (!byQuery.has(query)) byQuery.set(query, position);
  withQuery.set(path, byQuery);
}
