import type { Config } from '../../foundation/config/config.ts';
import { decodeLeniently, encodePath, withoutTrailingSlash } from '../../foundation/urls/address.ts';
import { basePathOf, typedUrl } from '../../foundation/urls/base-path.ts';
import { literalPathOf, matchGlob } from '../../foundation/urls/glob.ts';
import { splitTarget } from '../../foundation/urls/link-key.ts';
import { type Redirect, redirectTo } from './route.ts';

type Rules = Config['redirects'];

/** The positions of the rules: by path for those with no wildcard, and in a list for the others. */
interface RuleIndex {
  plain: Map<string, number[]>;
  globs: number[];
}

const indexes = new WeakMap<Rules, RuleIndex>();

function indexOf(rules: Rules): RuleIndex {
  const known = indexes.get(rules);
  if (known) return known;
  const index: RuleIndex = { plain: new Map(), globs: [] };
  for (const [position, { from }] of rules.entries()) {
    const path = literalPathOf(from);
    if (path === undefined) index.globs.push(position);
    // An old URL is often copied with its percent-encoding.
    else
      for (const each of path.includes('%') ? new Set([path, decodeLeniently(path)]) : [path])
        index.plain.set(each, [...(index.plain.get(each) ?? []), position]);
  }
  indexes.set(rules, index);
  return index;
}

/** The first of the config's `redirects` that matches. `$1`, `$2`… in `to` are what the wildcards took. */
export function configuredRedirect(path: string, config: Config): Redirect | undefined {
  const { plain, globs } = indexOf(config.redirects);
  const exact = plain.get(withoutTrailingSlash(path));
  for (const position of exact ? [...exact, ...globs].sort((a, b) => a - b) : globs) {
    const rule = config.redirects[position];
    const captures = exact?.includes(position) ? [] : rule && matchGlob(rule.from, path);
    if (!rule || !captures) continue;
    const location = rule.to.replace(/\$(\d)/g, (_, digit: string) => encodePath(captures[Number(digit) - 1] ?? ''));
    const redirect = redirectAway(path, location, rule.status, config);
    if (redirect) return redirect;
  }
  return undefined;
}

/** A redirect to an address as somebody typed it, unless that is `path` itself. */
export function redirectAway(path: string, typed: string, status: number, config: Config): Redirect | undefined {
  const location = typed
    .toWellFormed()
    .replace(/[^!-~]+/g, encodeURIComponent)
    // An empty wildcard must not leave `//host`.
    .replace(/^\/+/, '/');
  const url = typedUrl(location, config);
  return decodeLeniently(splitTarget(url)[0]) === basePathOf(config) + path ? undefined : redirectTo(url, status);
}

/** The config's `headers` for a path. Later globs outrank earlier ones. */
export function configuredHeaders(path: string, config: Config): Record<string, string> {
  const matching = Object.entries(config.headers).filter(([glob]) => matchGlob(glob, path));
  return Object.fromEntries(
    matching.flatMap(([, headers]) => Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value])),
  );
}
