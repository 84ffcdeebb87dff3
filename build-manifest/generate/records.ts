import { readFileSync } from 'node:fs';
import { collectionNamed } from '../../core/foundation/collections/collection.ts';
import { CONFIG_FILE, type Config } from '../../core/foundation/config/config.ts';
import { filesNamed } from '../../core/foundation/files/location.ts';
import { extensionOf, join, withoutExtension } from '../../core/foundation/files/names.ts';
import { isJsonObject, type JsonObject } from '../../core/foundation/json/json.ts';
import { isMultilingual, nearestLocale } from '../../core/foundation/locales/locales.ts';
import { EdgefoldError, inFile } from '../../core/foundation/problems/problem.ts';
import { slugify } from '../../core/foundation/urls/slug.ts';
import type { SiteFile } from '../read/scan.ts';
import type { Generated } from './generated.ts';

/** A record as the file that it would be in its collection's folder. */
export function recordFile(name: string, record: JsonObject, index: number, config: Config): Omit<Generated, 'origin'> {
  const collection = collectionNamed(name, config);
  if (!collection) throw new Error(`there is no collection named ${name}`);
  const textOf = (key: string) =>
    typeof record[key] === 'string' || typeof record[key] === 'number' ? String(record[key]).trim() : '';
  // A pattern's fields are what tells its records apart, and a title alone may not.
  const inPattern = [...(collection.routePattern ?? '').matchAll(/\{(\w+)\}/g)].map(([, key]) => textOf(key ?? ''));
  const names = [
    textOf('id'),
    ...(collection.routePattern?.includes('{slug}') ? [] : [inPattern.join(' ')]),
    textOf('title'),
    textOf('name'),
  ];
  const explicitSlug = textOf('slug')
    .replace(/[\\/\p{Cc}]/gu, '-')
    .replace(/^[._]+/, '');
  const slug = explicitSlug || names.map(slugify).find(Boolean) || String(index + 1);
  const locale = isMultilingual(config.locales)
    ? nearestLocale(textOf('locale') || textOf('lang'), config.locales.supported)
    : undefined;
  const file = `${slug}${locale && locale !== config.locales.default ? `.${locale}` : ''}.json`.normalize('NFC');
  const [inSite] = filesNamed(join(collection.path, file), config.dirs);
  if (inSite !== undefined) return { file: inSite, content: JSON.stringify(record) };
  const message = `No folder of the site is mounted at ${collection.path}, where the entries of ${name} belong`;
  const remedy = `Set collections.${name}.path to a folder under one of the mounts.`;
  throw new EdgefoldError({ code: 'CONFIG_INVALID', message, remedy, file: CONFIG_FILE });
}

/** The entries of collections that take theirs from a data file. */
export async function recordsOfData(files: Map<string, SiteFile>, config: Config): Promise<Generated[]> {
  const generated: Generated[] = [];
  for (const [name, { data }] of Object.entries(config.collections)) {
    if (data === undefined) continue;
    const source = files
      .values()
      .find(
        ({ location }) => location.area === 'data' && [location.name, withoutExtension(location.name)].includes(data),
      );
    if (!source) {
      const message = `collections.${name}.data names ${data}, and there is no such file in ${join(config.dirs.content, '_data')}`;
      throw new EdgefoldError({
        code: 'CONFIG_INVALID',
        message,
        remedy: 'Add the file, or correct the name.',
        file: CONFIG_FILE,
      });
    }
    const { file, path } = source;
    const { readData } = await import('../../core/foundation/formats/read-data.ts');
    const { value, lineOfRecord } = inFile(file, () => readData(readFileSync(path), extensionOf(file)));
    const records = isJsonObject(value)
      ? Object.entries(value).map(([slug, record]) => (isJsonObject(record) ? { slug, ...record } : record))
      : [value ?? []].flat();
    for (const [index, record] of records.entries()) {
      const line = lineOfRecord(index) ?? 1;
      if (!isJsonObject(record)) {
        throw new EdgefoldError({
          code: 'DATA_INVALID',
          message: `Record ${index + 1} of ${name} has no fields`,
          remedy: 'Make the file a list of records.',
          file,
          line,
        });
      }
      generated.push({
        ...recordFile(name, record, index, config),
        origin: { by: `record ${index + 1} of ${file}`, file, line },
      });
    }
  }
  return generated;
}
