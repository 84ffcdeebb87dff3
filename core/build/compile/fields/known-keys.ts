/**
 * How a key's value is read. `decisive` is text that decides whether or where a page is published, so a value of the
 * wrong shape is an error; for plain `text` it is a warning.
 */
export type FieldKind = keyof typeof KEYS;

const KEYS = {
  prose: ['title', 'description'],
  text: [
    'publishedAt',
    'date',
    'createdAt',
    'updatedAt',
    'lastmod',
    'template',
    'locale',
    'lang',
    'translationGroup',
    'pair',
    'translationOf',
  ],
  decisive: ['slug', 'permalink', 'publishAt', 'unpublishAt'],
  status: ['status'],
  draft: ['draft'],
  published: ['published'],
  layout: ['layout'],
  terms: ['tags', 'categories', 'cacheTags'],
  paths: ['aliases', 'redirect_from'],
  series: ['series'],
  free: ['ttlSeconds', 'maxAgeCapDays', 'order', 'weight', 'menu', 'seo', 'excerpt'],
} as const;

export interface KnownKey {
  name: string;
  kind: FieldKind;
}

const BY_LOWER_CASE = new Map<string, KnownKey>(
  (Object.keys(KEYS) as FieldKind[]).flatMap((kind) => KEYS[kind].map((name) => [name.toLowerCase(), { name, kind }])),
);

export function knownKey(key: string): KnownKey | undefined {
  // Only in this spelling: exports often carry an `ID` of their own, which templates read by that name.
  if (key === 'id') return { name: 'id', kind: 'text' };
  return BY_LOWER_CASE.get(key.toLowerCase());
}
