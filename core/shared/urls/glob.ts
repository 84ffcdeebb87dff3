import { LRUCache } from 'lru-cache';

/** Glob libraries are made for file names: they give meaning to `?`, `+`, `@`, brackets and quotes, which URLs have. */
const TOKEN = /\/\*\*(?=\/|$)|\*+|\{[^{}]*\}|./gsu;

const patterns = new LRUCache<string, RegExp>({
  max: 2000,
  memoMethod: (glob) => new RegExp(`^${sourceOf(glob)}$`, 's'),
});

function sourceOf(glob: string): string {
  return glob.replace(TOKEN, (token, at: number) => {
    if (token === '/**') return '(?:/(.*))?';
    // A wildcard that is a whole segment needs one: `/a/*` is not `/a/`.
    if (token.startsWith('*'))
      return /^\/\*+\/?$/.test(glob.slice(at - 1, at + token.length + 1)) ? '([^/]+)' : '([^/]*)';
    if (/^\{.*\}$/s.test(token)) return `(${token.slice(1, -1).split(',').map(sourceOf).join('|')})`;
    return token.replace(/[\\^$.+?()[\]{}|]/, '\\$&');
  });
}

/**
 * Matches a whole path, with or without its trailing slash, and gives what each wildcard took. `*` stays within a
 * segment, a `**` segment takes any number, `{a,b}` is either; every other character stands for itself.
 */
export function matchGlob(glob: string, path: string): string[] | undefined {
  const whole = `/${glob.normalize('NFC').replace(/^\/|\/$/g, '')}`;
  const other = path.endsWith('/') ? path.slice(0, -1) : `${path}/`;
  // A list of moved pages can be long, and compiling each would take a fresh isolate's whole budget.
  if (!/[*{]/.test(whole)) return whole === path || whole === other ? [] : undefined;
  const pattern = patterns.memo(whole);
  return (pattern.exec(path) ?? pattern.exec(other))?.slice(1).map((taken: string | undefined) => taken ?? '');
}
