import { blockTypesOf, collectionNamed, fieldsOf } from '../../foundation/collections/collection.ts';
import { filePathOf, sourceOf } from '../../foundation/collections/file-field.ts';
import { bodiesOf } from '../../foundation/collections/markup.ts';
import type { Config } from '../../foundation/config/config.ts';
import { formatPath } from '../../foundation/fields/validate.ts';
import { walkFields } from '../../foundation/fields/walk.ts';
import { isJsonObject, type Json } from '../../foundation/json/json.ts';
import type { Compiled } from '../../foundation/release/compiled.ts';
import { byOrder, lists } from '../../foundation/release/lists.ts';
import { routeKey, type Use } from '../../foundation/release/rows.ts';
import type { PageDescription } from './describe-page.ts';
import { lineOfField } from './entry-fields.ts';
import { member, type TableRow, tableRow } from './release-writer.ts';

/** The rows that list an entry, let references find it, and record which entries it refers to. */
export function* collectionRows({ route, schedule }: PageDescription, uses: Use[], config: Config): Iterable<TableRow> {
  const { card: summary, entry, file } = route;
  const collection = collectionNamed(entry?.collection, config);
  if (!entry || !collection) return;
  // A hidden entry gets these rows too, so that a reference to it is empty and not reported as dangling.
  for (const key of entry.keys)
    yield member(
      'lists',
      lists.entry(entry.collection, key),
      routeKey(summary),
      { ...summary, handles: route.handles },
      schedule,
    );
  if (collection.singleton) yield tableRow('claims', `singleton ${entry.collection} ${summary.locale}`, { file });
  if (schedule.length === 0) return;
  yield member('lists', lists.collection(summary.locale, entry.collection), byOrder(summary), summary, schedule);
  for (const use of uses) {
    if (use.kind === 'reference')
      yield member(
        'lists',
        lists.referrers(summary.locale, entry.collection, use.collection, use.name),
        byOrder(summary),
        summary,
        schedule,
      );
  }
}

/**
 * What a page refers to in the rest of the site. Whether those things exist is checked once the release is complete.
 */
export function usesOf({ route, aliases, front }: PageDescription, compiled: Compiled, config: Config): Use[] {
  const uses: Use[] = aliases.map(({ key, path }) => ({ kind: 'alias', name: path, line: front.lineOf(key) }));
  const declared = fieldsOf(collectionNamed(route.entry?.collection, config), route.fields);
  for (const { field, value, path } of walkFields(route.fields, declared, blockTypesOf(config))) {
    const items: [Json, (string | number)[]][] = Array.isArray(value)
      ? value.map((item, index) => [item, [...path, index]])
      : [[value, path]];
    for (const [item, itemPath] of items) {
      const position = { line: lineOfField(compiled, itemPath), field: formatPath(itemPath) };
      if (field.type === 'reference')
        uses.push({ kind: 'reference', collection: field.collection, name: String(item), ...position });
      else if (field.type === 'blocks' && isJsonObject(item))
        uses.push({ kind: 'block', name: String(item._block), ...position });
      else if (['image', 'image-gallery', 'video', 'file'].includes(field.type)) {
        const name = filePathOf(sourceOf(item), route.name);
        if (name)
          uses.push({ kind: 'file', name, maxSize: 'maxSize' in field ? field.maxSize : undefined, ...position });
      }
    }
  }
  const inserts = bodiesOf(compiled).flatMap(({ parts }) =>
    parts.flatMap((part) =>
      typeof part !== 'string' && (part.slot === 'snippet' || part.slot === 'component') ? part : [],
    ),
  );
  for (const [first] of Map.groupBy(inserts, ({ slot, name }) => `${slot} ${name}`).values()) {
    if (first) uses.push({ kind: first.slot, name: first.name, line: first.line });
  }
  return uses;
}
