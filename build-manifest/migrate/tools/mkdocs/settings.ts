import { posix } from 'node:path';
import { isMap, isScalar, isSeq, parseDocument, Scalar, visit } from 'yaml';
import { isJsonObject, type Json, type JsonObject } from '../../../../core/foundation/json/json.ts';
import { EdgefoldError } from '../../../../core/foundation/problems/problem.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { listAt, nameOf, objectAt, textAt, valueAt } from '../../old-site/values.ts';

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

/** YAML as MkDocs reads it. The environment is taken to be unset, so `!ENV` gives its default. Python objects give nothing. */
function readYaml(site: OldSite, file: string): Json {
  const document = parseDocument(site.text(file), { uniqueKeys: false, merge: true, logLevel: 'silent' });
  const [error] = document.errors;
  if (error) {
    const message = `This file cannot be read: ${error.message.split(' at line', 1).join()}`;
    throw new EdgefoldError({
      code: 'YAML_SYNTAX',
      message,
      remedy: 'Correct it.',
      file,
      line: error.linePos?.[0].line,
    });
  }
  visit(document, (key, node) => {
    if (!isScalar(node) && !isSeq(node) && !isMap(node)) return undefined;
    if (node.tag === '!ENV')
      return isSeq(node) && node.items.length > 1 ? (node.items.at(-1) as Scalar) : new Scalar(null);
    if (node.tag === '!relative') return new Scalar(isScalar(node) ? node.value : null);
    if (node.tag?.includes('python/')) return new Scalar(null);
    // MkDocs reads YAML 1.1. A `no` that is a language or a title is more likely meant as text, so it stays.
    const isSwitch =
      key === 'value' && isScalar(node) && node.type === 'PLAIN' && /^(?:yes|on|off)$/i.test(String(node.value));
    return isSwitch ? new Scalar(!/off/i.test(String(node.value))) : undefined;
  });
  try {
    return document.toJS() as Json;
  } catch (cause) {
    const message = `This file cannot be read: ${(cause as Error).message}`;
    throw new EdgefoldError({ code: 'YAML_SYNTAX', message, remedy: 'Correct it.', file });
  }
}

export function isOff(value: Json | undefined): boolean {
  return value === false || /^no$/i.test(textAt(value) ?? '');
}

/** A plugin's own file, which need not exist. If it cannot be read, that is noted. */
export function optionalYaml(site: OldSite, file: string): JsonObject {
  try {
    return site.hasFile(file) ? objectAt(readYaml(site, file)) : {};
  } catch (error) {
    if (!(error instanceof EdgefoldError)) throw error;
    site.note(error.problems[0]);
    return {};
  }
}
