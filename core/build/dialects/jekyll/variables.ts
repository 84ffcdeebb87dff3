import type { JsonObject } from '../../../foundation/json/json.ts';
import type { DialectPage } from '../../compile/markdown/dialect.ts';
import { addressOf } from '../liquid/addresses.ts';
import { Lookup } from '../liquid/engine.ts';
import type { LiquidRun } from '../liquid/run.ts';
import { dataFinder } from '../liquid/site-files.ts';

/** These depend on other files, on the page's own path, on the clock or on a plugin. */
const NOT_KNOWN = {
  site: /^(?:(?:related_)?posts|(?:html_)?pages|documents|collections|static_files|html_files|tags|categories|time|github)$/,
  page: /^(?:url|id|path|name|dir|date|slug|content|excerpt|next|previous|collection)$/,
};

/** `site.collection_names` lists the collections, since a name that `site` lacks is otherwise just not set. */
export function jekyllVariables(run: LiquidRun, page: DialectPage): (name: string) => unknown {
  const { site = {} } = page.options;
  const { origin, basePath } = addressOf(page.options);
  const data = new Lookup(dataFinder(run, page, ['yml', 'yaml', 'json', 'csv', 'tsv']), () =>
    run.notKnown('site.data as a whole'),
  );
  const collections = [site.collection_names ?? []].flat();
  const lookup = (owner: 'site' | 'page', values: JsonObject | Record<string, unknown>) =>
    new Lookup((name) => {
      if (Object.hasOwn(values, name)) return values[name];
      const isCollection = owner === 'site' && collections.includes(name);
      return isCollection || NOT_KNOWN[owner].test(name) ? run.notKnown(`${owner}.${name}`) : undefined;
    });
  const variables = new Map<string, unknown>([
    ['site', lookup('site', { ...site, url: origin, baseurl: basePath, data })],
    ['page', lookup('page', page.fields)],
    ['jekyll', { environment: 'production' }],
  ]);
  return (name) => (name === 'paginator' ? run.notKnown(name) : variables.get(name));
}
