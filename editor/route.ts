import { useEffect, useState } from 'preact/hooks';
import { type Query, withQuery } from './api.ts';

/** Where in the editor one is, as in `#/entry?file=content/about.md`. */
export interface EditorRoute {
  screen: string;
  query: Record<string, string | undefined>;
}

export function linkTo(screen: string, query: Query = {}): string {
  return `#/${withQuery(screen, query)}`;
}

export function goTo(screen: string, query: Query = {}, { replace = false } = {}): void {
  location[replace ? 'replace' : 'assign'](linkTo(screen, query));
}

export function useRoute(): EditorRoute {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = () => setHash(location.hash);
    addEventListener('hashchange', follow);
    follow();
    return () => removeEventListener('hashchange', follow);
  }, []);
  const [screen = '', query] = hash.slice(2).split('?');
  return { screen, query: Object.fromEntries(new URLSearchParams(query)) };
}
