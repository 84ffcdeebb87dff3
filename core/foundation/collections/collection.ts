import type { Config } from '../config/config.ts';
import type { BlockTypes, Field } from '../fields/field.ts';
import { THEME_BLOCKS } from '../fields/theme-blocks.ts';
import { join } from '../files/names.ts';
import { isJsonObject, type JsonObject } from '../json/json.ts';

export type Collection = Config['collections'][string];

type Collections = Pick<Config, 'collections'>;

/** The prefix of the node and the path of an entry that has no URL. No request's path starts with it. */
const UNROUTED = ':';

export function isUnrouted({ path }: { path: string }): boolean {
  return path.startsWith(UNROUTED);
}

export interface Membership {
  name: string;
  collection: Collection;
  /** What is left of the stem below the collection's folder. Empty for a singleton that is one file. */
  rest: string;
}

/** The innermost collection whose folder contains `stem`, which is a content path without its extension and locale. */
export function membershipOf(stem: string, { collections }: Collections): Membership | undefined {
  let found: Membership | undefined;
  for (const [name, collection] of Object.entries(collections)) {
    const { path } = collection;
    // The files in a form's folder stay private, but contact.md is the usual page for the form `contact`.
    if (collection.kind === 'form' && stem === path) continue;
    const isInside = path === '' || stem === path || stem.startsWith(`${path}/`);
    if (isInside && path.length >= (found?.collection.path.length ?? 0)) {
      found = { name, collection, rest: stem.slice(path.length).replace(/^\//, '') };
    }
  }
  return found;
}

/** A stem's position in the content tree. A collection's folder is mounted at the path where its URLs begin. */
export function mountedPath(stem: string, config: Collections): string {
  const member = membershipOf(stem, config);
  if (!member) return stem;
  const { kind, path } = member.collection;
  if (kind !== 'page') return join(`${UNROUTED}${member.name}`, member.rest);
  return join(typedMountPoint(member.collection) ?? path.replace(/(^|\/)_+/g, '$1'), member.rest);
}

/** Where a collection's URLs begin, if its `urlPrefix` or `routePattern` says so. */
export function typedMountPoint({ urlPrefix, routePattern }: Collection): string | undefined {
  const fixedPart = routePattern?.replace(/\/[^/]*\{.*$/s, '').replace(/^\/|\/$/g, '');
  return urlPrefix?.replace(/^\/|\/$/g, '') ?? (fixedPart || undefined);
}

export function collectionNamed(name: string | undefined, { collections }: Collections): Collection | undefined {
  return name !== undefined && Object.hasOwn(collections, name) ? collections[name] : undefined;
}

const BLOCKS_FIELD = { name: 'blocks', type: 'blocks' } as Field;

/** A page's typed fields: those of its collection, plus `blocks` if the page has a list of blocks under that key. */
export function fieldsOf(collection: Collection | undefined, values: JsonObject): Field[] {
  const declared = collection?.fields ?? [];
  const { blocks } = values;
  const hasBlocks = Array.isArray(blocks) && blocks.some((item) => isJsonObject(item) && '_block' in item);
  return hasBlocks && !declared.some(({ name }) => name === 'blocks') ? [...declared, BLOCKS_FIELD] : declared;
}

export function blockTypesOf({ blocks }: Pick<Config, 'blocks'>): BlockTypes {
  return { ...THEME_BLOCKS, ...blocks };
}

/** The field that holds an entry's body when its file has none of its own. */
export function bodyFieldOf(collection: Collection | undefined, values: JsonObject): string | undefined {
  const declared = collection?.fields ?? [];
  const bodyField = declared.find((field) => field.type === 'markdown' && field.isBody);
  if (bodyField || !collection) return bodyField?.name;
  const defaultNames = collection.kind === 'snippet' ? ['content', 'body', 'text'] : ['content', 'body'];
  return defaultNames.find(
    (name) =>
      typeof values[name] === 'string' && !declared.some((field) => field.name === name && field.type !== 'markdown'),
  );
}
