import { listAt, objectAt, textAt } from '../../../../core/build/dialects/values/values.ts';
import { isWithin, nameBelow } from '../../../../core/foundation/files/names.ts';
import type { JsonObject } from '../../../../core/foundation/json/json.ts';
import { matchGlob } from '../../../../core/foundation/urls/glob.ts';
import { globsFor } from '../../old-site/globs.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import type { Settings } from './settings.ts';

interface Scope {
  path: string;
  /** `pages`, or the label of a collection. */
  type: string | undefined;
  values: JsonObject;
}

interface Placed {
  file: string;
  collection: string | undefined;
}

/** From the weakest to the strongest: a longer path wins, and then a scope that has a type. */
export function scopesOf({ config }: Settings): Scope[] {
  return listAt(config, 'defaults')
    .map((each) => ({
      path: nameOf(textAt(each, 'scope', 'path') ?? ''),
      type: textAt(each, 'scope', 'type')?.replace(/^(page|post|draft)$/, '$1s'),
      values: objectAt(each, 'values'),
    }))
    .sort((a, b) => a.path.length - b.path.length || Number(Boolean(a.type)) - Number(Boolean(b.type)));
}

export function applies({ path, type }: Scope, { file, collection }: Placed, settings: Settings): boolean {
  if (type !== undefined && type !== (collection ?? 'pages')) return false;
  const names = [settings.source, settings.collectionsDir].flatMap((top) =>
    isWithin(file, top) ? nameBelow(top, file) : [],
  );
  return names.some((name) => (path.includes('*') ? matchGlob(`${path}/**`, `/${name}`) : name.startsWith(path)));
}

/** Each scope with the widest globs that reach its pages and no others, so that they hold for later pages too. */
export function defaultsOf(pages: Placed[], settings: Settings): NonNullable<NewConfig['defaults']> {
  return scopesOf(settings).flatMap((scope) => {
    const { true: inside = [], false: outside = [] } = Object.groupBy(
      pages,
      (page) => `${applies(scope, page, settings)}`,
    );
    if (inside.length === 0 || Object.keys(scope.values).length === 0) return [];
    const filesOf = (list: Placed[]) => list.map(({ file }) => file);
    const isAll = scope.path === '' && scope.type === undefined;
    return { files: isAll ? ['*'] : globsFor(filesOf(inside), filesOf(outside)), fields: scope.values };
  });
}
