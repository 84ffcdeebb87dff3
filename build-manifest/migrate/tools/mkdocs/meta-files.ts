import { isWithin, parentOf, upwardFrom } from '../../../../core/foundation/files/names.ts';
import type { JsonObject } from '../../../../core/foundation/json/json.ts';
import { nameOf, textAt } from '../../old-site/values.ts';
import { globOf } from './files.ts';
import type { Default } from './pages.ts';
import { optionalYaml, type Settings } from './settings.ts';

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
