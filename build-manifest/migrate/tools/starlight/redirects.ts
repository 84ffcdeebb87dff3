import { rooted } from '../../../../core/build/dialects/values/urls.ts';
import { objectAt, textAt } from '../../../../core/build/dialects/values/values.ts';
import type { Json } from '../../../../core/foundation/json/json.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import { isCode } from '../../old-site/script.ts';

/** A `[name]` in Astro's redirects is a wildcard. */
export function redirectsOf(redirects: Json | undefined): NonNullable<NewConfig['redirects']> {
  return Object.entries(isCode(redirects) ? {} : objectAt(redirects)).flatMap(([from, target]) => {
    const names: string[] = from.match(/\[[^[\]]+\]/g) ?? [];
    const to = (textAt(target) ?? textAt(target, 'destination'))?.replace(
      /\[[^[\]]+\]/g,
      (name) => `$${names.indexOf(name) + 1}`,
    );
    const glob = from.replace(/\[\.\.\.[^[\]]+\]/g, '**').replace(/\[[^[\]]+\]/g, '*');
    const status = ([302, 303, 307, 308] as const).find((each) => `${each}` === textAt(target, 'status'));
    return to === undefined ? [] : { from: glob.replace(/^\/?/, '/'), to: rooted(to), status };
  });
}
