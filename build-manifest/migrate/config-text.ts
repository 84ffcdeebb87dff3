import { Document, isScalar, visit } from 'yaml';
import { configSchema } from '../../core/foundation/config/schema.ts';
import { formatPath } from '../../core/foundation/fields/validate.ts';
import { isJsonObject, type Json, type JsonObject } from '../../core/foundation/json/json.ts';
import type { NewConfig } from './old-site/migration.ts';
import type { OldSite } from './old-site/old-site.ts';

/** What a person looks for comes first, and the long lists last. */
const FIRST_KEYS = ['site', 'dirs', 'mounts', 'locales', 'markdown', 'urls', 'trailingSlash'];
const LAST_KEYS = ['defaults', 'exclude', 'includeOnly', 'linkedOnly', 'nav', 'redirects'];
const MAX_ONE_LINE = 110;

/** The config without its empty keys, and without any value that Edgefold would refuse, which it notes. */
export function validConfig(config: NewConfig, site: OldSite): JsonObject {
  const value = withoutEmpty(JSON.parse(JSON.stringify(config)) as Json, true) as JsonObject;
  for (;;) {
    const issue = configSchema.safeParse(value).error?.issues[0];
    if (!issue) return value;
    const path = [
      ...(issue.path as (string | number)[]),
      ...(issue.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : []),
    ];
    const removed = removeAt(value, path);
    if (!removed) throw new Error(`The config that was made is invalid: ${issue.message}`);
    site.note({
      code: 'SETTING_DROPPED',
      message: `${formatPath(removed.path)} would be ${JSON.stringify(removed.value).slice(0, 100)}, which Edgefold cannot take, so it was left out`,
      remedy: 'Set it in edgefold.yaml, if the site needs it.',
    });
  }
}

/** Removes the value at a path, or else the nearest one above it that exists. */
function removeAt(top: JsonObject, path: (string | number)[]): { path: (string | number)[]; value: Json } | undefined {
  const key = path.at(-1);
  if (key === undefined) return undefined;
  const above = path.slice(0, -1);
  const parent = above.reduce<Json | undefined>((inner, each) => (inner as JsonObject | undefined)?.[each], top);
  const value = Array.isArray(parent) || isJsonObject(parent) ? (parent as JsonObject)[key] : undefined;
  if (value === undefined) return removeAt(top, above);
  if (Array.isArray(parent)) parent.splice(Number(key), 1);
  else delete (parent as JsonObject)[key];
  return { path, value };
}

/** Only near the top, since further down an empty object may declare something, such as a collection. */
function withoutEmpty(value: Json, isTop: boolean): Json {
  if (!isJsonObject(value)) return value;
  const entries = Object.entries(value).map(([key, each]): [string, Json] => {
    const isSection = isTop && !['collections', 'taxonomies'].includes(key);
    return [key, isSection ? withoutEmpty(each, false) : each];
  });
  return Object.fromEntries(
    entries.filter(([, each]) => typeof each !== 'object' || Object.keys(each ?? {}).length > 0),
  );
}

export function configText(config: JsonObject, heading: string): string {
  const rank = (key: string) =>
    FIRST_KEYS.includes(key) ? FIRST_KEYS.indexOf(key) - FIRST_KEYS.length : LAST_KEYS.indexOf(key) + 1;
  const sorted = Object.entries(config).sort(([a], [b]) => rank(a) - rank(b));
  const document = new Document(Object.fromEntries(sorted), { aliasDuplicateObjects: false });
  document.commentBefore = ` ${heading}`;
  visit(document, {
    Collection(_, node, path) {
      const isFlat = node.items.every((item) => isScalar(item) || isScalar((item as { value?: unknown }).value));
      node.flow = path.length > 3 && isFlat && JSON.stringify(node).length < MAX_ONE_LINE;
    },
  });
  return document.toString({ lineWidth: 0 });
}
