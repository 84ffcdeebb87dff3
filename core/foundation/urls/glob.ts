import { LRUCache } from 'lru-cache';

/** Glob libraries are made for file names: they give meaning to `?`, `+`, `@`, brackets and quotes, which URLs have. */
const TOKEN = /\\[*{}]|\/\*\*(?=\/|$)|\*+|\{[^{}]*\}|./gsu;

const patterns = new LRUCache<string, RegExp>({
  max: 2000,
  memoMethod: (glob) => new RegExp(`^${sourceOf(glob)}$`, 's'),
});

function sourceOf(glob: string): string {
  return glob.replace(TOKEN, (token, at: number) => {
    if (token === '/**') return '(?:/(.*))?';
    if (token === '{number}') return '(\\d+)';
    if (/^\\./.test(token)) return token;
    // A wildcard that is a whole segment must match at least one character: `/a/*` does not match `/a/`.
    if (token.startsWith('*')) {
      const isWholeSegment = /^\/\*+\/?$/.test(glob.slice(at - 1, at + token.length + 1));
      return isWholeSegment ? '([^/]+)' : '([^/]*)';
    }
    if (/^\{.*\}$/s.test(token)) return `(${token.slice(1, -1).split(',').map(sourceOf).join('|')})`;
    return token.replace(/[\\^$.+?()[\]{}|]/, '\\$&');
  });
}

/** The one path, with no trailing slash, that a glob with no wildcard matches. */
export function literalPathOf(glob: string): string | undefined {
  if (/(?<!\\)[*{]/.test(glob)) return undefined;
  return glob.normalize('NFC').replace(/\\(?=[*{}])|\/$/g, '');
}

/**
 * Matches a whole path, with or without its trailing slash, and gives what each wildcard took. `*` stays within a
 * segment, a `**` segment takes any number, `{a,b}` is either, `{number}` takes digits; every other character
 * stands for itself, as does `*` or a brace after a backslash.
 */
export function matchGlob(glob: string, path: string): string[] | undefined {
  const normalizedGlob = `/${glob.normalize('NFC').replace(/^\/|\/$/g, '')}`;
  const slashToggled = path.endsWith('/') ? path.slice(0, -1) : `${path}/`;
  // A list of redirects can be long, and compiling a RegExp for each would use up a new isolate's CPU budget.
  if (!/[*{]/.test(normalizedGlob)) return normalizedGlob === path || normalizedGlob === slashToggled ? [] : undefined;
  const pattern = patterns.memo(normalizedGlob);
  const match = pattern.exec(path) ?? pattern.exec(slashToggled);
  return match?.slice(1).map((captured: string | undefined) => captured ?? '');
}
