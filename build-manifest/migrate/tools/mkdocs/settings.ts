import { posix } from 'node:path';
import { listAt, objectAt, textAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../../core/foundation/json/json.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { readYaml } from './yaml.ts';

/** mkdocs.yml, with what it inherits. */
export interface Settings {
  site: OldSite;
  file: string;
  values: JsonObject;
  /** The folder of pages. */
  docs: string;
  /** The options of each that is on, by name. */
  plugins: Map<string, JsonObject>;
  extensions: Map<string, JsonObject>;
  /** A plugin may be on several times, as the blog is. */
  pluginList: [name: string, options: JsonObject][];
}

export function readSettings(site: OldSite): Settings {
  const file = site.firstFile('mkdocs.yml', 'mkdocs.yaml') ?? 'mkdocs.yml';
  const values = site.hasFile(file) ? withInherited(site, file, []) : {};
  const pluginList = named(values.plugins)
    .flatMap((plugin) =>
      /(^|\/)group$/.test(plugin[0]) && plugin[1].enabled === true ? named(plugin[1].plugins) : [plugin],
    )
    .filter(([, options]) => options.enabled !== false)
    .map(([name, options]): [string, JsonObject] => [name.replace(/^material\//, ''), options]);
  const extensions = named(values.markdown_extensions).map(([name, options]): [string, JsonObject] => [
    name.replace(/^markdown\.extensions\./, ''),
    options,
  ]);
  const docs = nameOf(textAt(values, 'docs_dir') ?? 'docs');
  return { site, file, values, docs, plugins: new Map(pluginList), extensions: new Map(extensions), pluginList };
}

/** Plugins and extensions are a list of names, each perhaps with options, or a mapping of the same. */
function named(value: Json | undefined): [string, JsonObject][] {
  return listAt(value).flatMap((item) =>
    typeof item === 'string'
      ? [[item, {}]]
      : Object.entries(objectAt(item)).map(([name, options]): [string, JsonObject] => [name, objectAt(options)]),
  );
}

function withInherited(site: OldSite, file: string, heirs: string[]): JsonObject {
  const own = objectAt(readYaml(site, file));
  const inherited = textAt(own, 'INHERIT');
  if (inherited === undefined) return own;
  const parent = nameOf(posix.dirname(file), inherited);
  if (site.hasFile(parent) && !heirs.includes(parent))
    return merged(withInherited(site, parent, [...heirs, file]), own);
  const message = `INHERIT names ${parent}, which is missing or inherits from this file`;
  site.note({ code: 'SETTING_DROPPED', message, remedy: 'Correct the path, and migrate again.', file });
  return own;
}

function merged(parent: JsonObject, own: JsonObject): JsonObject {
  const entries = Object.entries(own).map(([key, value]) => {
    const above = valueAt(parent, key);
    return [key, isJsonObject(value) && isJsonObject(above) ? merged(above, value) : value];
  });
  return { ...parent, ...Object.fromEntries(entries) };
}

export function isOff(value: Json | undefined): boolean {
  return value === false || /^no$/i.test(textAt(value) ?? '');
}
