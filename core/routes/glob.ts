import { LRUCache } from 'lru-cache';
import picomatch from 'picomatch/posix.js';

const patterns = new LRUCache<string, RegExp>({
  max: 2000,
  memoMethod: (glob) =>
    picomatch.makeRe(glob.replace(/[\\()[\]|+!@?]/g, '\\$&'), { capture: true, dot: true, strictSlashes: true }),
});

/**
 * Matches a whole path, with or without its trailing slash, and gives what each wildcard took. `*` stays within a
 * segment, `**` crosses segments, `{a,b}` is either; every other character stands for itself.
 */
export function matchGlob(glob: string, path: string): string[] | undefined {
  const whole = `/${glob.normalize('NFC').replace(/^\/|\/$/g, '')}`;
  const other = path.endsWith('/') ? path.slice(0, -1) : `${path}/`;
  // A list of moved pages can be long, and compiling each would take a fresh isolate's whole budget.
  if (!/[*{]/.test(whole)) return whole === path || whole === other ? [] : undefined;
  const pattern = patterns.memo(whole);
  return (pattern.exec(path) ?? pattern.exec(other))?.slice(1).map((taken: string | undefined) => taken ?? '');
}
