import { textAt } from '../../../../core/build/dialects/values/values.ts';
import { isWithin, parentOf, upwardFrom } from '../../../../core/foundation/files/names.ts';
import type { JsonObject } from '../../../../core/foundation/json/json.ts';
import { globOf } from '../../old-site/globs.ts';
import { nameOf } from '../../old-site/names.ts';
import type { Default } from './pages.ts';
import type { Settings } from './settings.ts';
import { optionalYaml } from './yaml.ts';

/** The front matter that Material's meta plugin gives to the pages of a folder. */
export function readMetaFiles(pages: string[], { site, docs, plugins }: Settings) {
  const name = textAt(plugins.get('meta'), 'meta_file') ?? '.meta.yml';
  const folders = plugins.has('meta') ? [...new Set(pages.flatMap((page) => ['', ...upwardFrom(parentOf(page))]))] : [];
  const found = folders
    .sort()
    .map((folder) => ({ folder, fields: optionalYaml(site, nameOf(docs, folder, name)) }))
    .filter(({ fields }) => Object.keys(fields).length > 0);
  return {
    defaults: found.map(({ folder, fields }): Default => ({ files: globOf(nameOf(docs, folder)), fields })),
    fieldsOf: (page: string): JsonObject =>
      Object.assign(
        {},
        ...found.flatMap(({ folder, fields }) => (isWithin(page, folder) ? fields : [])),
        site.page(nameOf(docs, page)).fields,
      ),
  };
}
