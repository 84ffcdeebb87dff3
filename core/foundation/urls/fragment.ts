// The theme's `anchor-script` has these rules too, and a test keeps the two alike.

/** The attribute by which a rendered page is known to have that script. */
export const FINDS_ANCHORS = 'data-finds-anchors';
/** The theme's skip link leads here. It would be a rival to every heading called Main. */
const THEME_ID = '_main';

/** What the ids that different tools make from one heading have in common. */
function fragmentKey(fragment: string): string {
  return fragment
    .normalize('NFKD')
    .toLowerCase()
    .replace(/^user-content-|[^\p{L}\p{N}]/gu, '');
}

/** Returns a function that gives the one id which a fragment differs from only in spelling, if there is just one. */
export function idFinder(ids: Iterable<string>): (fragment: string) => string | undefined {
  const byKey = Map.groupBy(
    [...new Set(ids)].filter((id) => id !== THEME_ID),
    fragmentKey,
  );
  return (fragment) => {
    // Scripts keep routes in fragments such as `#/search` and `#!search`.
    const key = /^[/!]/.test(fragment) ? '' : fragmentKey(fragment);
    const [id, another] = (key && byKey.get(key)) || [];
    return another === undefined ? id : undefined;
  };
}
