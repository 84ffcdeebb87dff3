import type { Config } from '../../foundation/config/config.ts';
import { decodeLeniently, encodePath, withoutTrailingSlash } from '../../foundation/urls/address.ts';
import { basePathOf, typedUrl } from '../../foundation/urls/base-path.ts';
import { matchGlob } from '../../foundation/urls/glob.ts';
import { splitTarget } from '../../foundation/urls/link-key.ts';
import { queryKeysOf } from '../../foundation/urls/query-key.ts';
import { indexOfRules } from './redirect-rules.ts';
import type { ReleaseReader } from './release-reader.ts';
import { type Redirect, redirectTo } from './route.ts';

/** The first of the config's `redirects` that matches. `$1`, `$2`… in `to` are what the wildcards took. */
export function configuredRedirect(path: string, config: Config): Redirect | undefined {
  const { plain, globs } = indexOfRules(config.redirects);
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

/** The rule whose `from` has this path and the request's query. It is more exact than any other, so it comes first. */
export function redirectByQuery(path: string, reader: ReleaseReader): Redirect | undefined {
  const { config } = reader;
  const byQuery = indexOfRules(config.redirects).withQuery.get(withoutTrailingSlash(path));
  if (!byQuery) return undefined;
  const [position] = queryKeysOf(reader.readQuery()).flatMap((key) => byQuery.get(key) ?? []);
  const rule = position === undefined ? undefined : config.redirects[position];
  return rule && redirectAway(path, rule.to, rule.status, config);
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
