import { textsAt } from '../../../../core/build/dialects/values/values.ts';
import { isExcludedBy } from '../../../../core/foundation/config/left-out.ts';
import { globsFor } from '../../old-site/globs.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import { type Layout, wouldServe } from '../../old-site/unserved.ts';
import type { Entry } from './entries.ts';
import type { Settings } from './settings.ts';

/** Jekyll's `exclude` where it can be carried over, which then holds for later files too, and globs for all the rest. */
export function leftOut(files: string[], published: Entry[], layout: Layout, { config, source }: Settings): NewConfig {
  const kept = new Set(published.map(({ file }) => file));
  const visible = wouldServe(files, layout);
  const carried = textsAt(config, 'exclude')
    .map((pattern) => (/^\*[^/]*$/.test(pattern) ? pattern : `/${nameOf(source, pattern)}`))
    .filter(
      (glob) =>
        visible.some((file) => isExcludedBy(glob, file)) && !published.some(({ file }) => isExcludedBy(glob, file)),
    );
  const rest = visible.filter((file) => !kept.has(file) && !carried.some((glob) => isExcludedBy(glob, file)));
  const unseen = new Set([...files]).difference(new Set(visible));
  const globs = [
    ...carried,
    ...globsFor(rest, [...kept, ...[...unseen].filter((file) => /(^|\/)_(data|includes)\//.test(file))]),
  ];
  return published.some(({ body }) => body.includes('include_relative')) ? { includeOnly: globs } : { exclude: globs };
}
