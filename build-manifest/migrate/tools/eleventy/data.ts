import { scriptFrontMatter } from '../../../../core/build/dialects/eleventy/script-front-matter.ts';
import { objectAt } from '../../../../core/build/dialects/values/values.ts';
import {
  baseOf,
  extensionOf,
  parentOf,
  upwardFrom,
  withoutExtension,
} from '../../../../core/foundation/files/names.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../../core/foundation/json/json.ts';
import { globOf } from '../../old-site/globs.ts';
import { nameOf } from '../../old-site/names.ts';
import { orNote } from '../../old-site/notes.ts';
import { OldSite } from '../../old-site/old-site.ts';
import { isCode, Script } from '../../old-site/script.ts';
import { noteSetting, type Settings } from './settings.ts';

const SUFFIXES = ['.json', '.yaml', '.yml', ...['json', 'yaml', 'cjs', 'mjs', 'js'].map((each) => `.11tydata.${each}`)];
/** Global data under these names holds for every page. */
const OF_EVERY_PAGE = ['layout', 'permalink', 'eleventyComputed'];

/** Front matter that pages get from outside their own YAML. */
export interface Layer {
  files: string[];
  fields: JsonObject;
  /** It has code where a page's URL or its being hidden is decided. */
  isDoubtful: boolean;
}

/** Eleventy's data cascade, as far as its values are plain. */
export class Cascade {
  /** Null stands for a value that is code. */
  readonly globals: JsonObject;
  readonly #site: OldSite;
  readonly #input: string;
  readonly #layers = new Map<string, Layer>();

  constructor(site: OldSite, { input, data, calls }: Settings) {
    this.#site = site;
    this.#input = input;
    const files = site.namesIn(data).filter((name) => /\.(json|ya?ml|[cm]?js)$/.test(name));
    const inFiles = files.map((name) => [withoutExtension(name), plain(this.#valueOf(nameOf(data, name)))]);
    const inConfig = calls('addGlobalData').map(([name, value]) => [name, plain(value)]);
    this.globals = Object.fromEntries([...inFiles, ...inConfig].map(([name, value]) => [name, value ?? null]));
    const shared = Object.entries(this.globals).filter(([key, value]) => OF_EVERY_PAGE.includes(key) && value !== null);
    this.#layers.set('', { files: ['*'], fields: Object.fromEntries(shared), isDoubtful: false });
  }

  /** All that have been asked for, each after those that it outranks. */
  get layers(): Layer[] {
    return [...this.#layers.values()].filter(({ fields }) => Object.keys(fields).length > 0);
  }

  /** The layers of one template, from the weakest to the strongest. */
  layersOf(file: string): Layer[] {
    const folders = upwardFrom(parentOf(file))
      .filter((each) => each !== '' && each.length >= this.#input.length)
      .reverse();
    const ofFolders = folders.flatMap((folder) =>
      [baseOf(folder), 'index'].flatMap((name) =>
        this.#layersAt(nameOf(folder, name), folder, name === 'index' ? 3 : 0),
      ),
    );
    const code = scriptFrontMatter(this.#site.text(file))?.code;
    const own = code === undefined ? [] : [this.#layer(file, file, () => this.#inFrontMatter(file, code))];
    return [
      ...[this.#layers.get('') ?? []].flat(),
      ...ofFolders,
      ...this.#layersAt(withoutExtension(file), file, 0),
      ...own,
    ];
  }

  #layersAt(stem: string, target: string, firstSuffix: number): Layer[] {
    const files = SUFFIXES.slice(firstSuffix)
      .map((suffix) => stem + suffix)
      .filter((file) => this.#site.hasFile(file));
    return files.map((file) => this.#layer(file, target, () => this.#valueOf(file)));
  }

  #layer(source: string, target: string, read: () => Json | undefined): Layer {
    const known = this.#layers.get(source);
    if (known) return known;
    const value = read();
    const fields = objectAt(plain(value));
    const lost = [objectAt(value), objectAt(value, 'eleventyComputed')].flatMap((each) =>
      isCode(each) ? [] : Object.keys(each).filter((key) => isCode(each[key])),
    );
    if (isCode(value)) lost.push('Its data');
    for (const key of lost) noteSetting(this.#site, source, key);
    const layer = { files: [globOf(target)], fields, isDoubtful: lost.includes('permalink') };
    this.#layers.set(source, layer);
    return layer;
  }

  #valueOf(file: string): Json | undefined {
    const site = this.#site;
    return orNote(site, () => {
      if (!/js$/.test(extensionOf(file))) return site.data(file);
      const script = new Script(site, file);
      const names = [...site.text(file).matchAll(/^export const (\w+)/gm)].map(([, name = '']) => name);
      if (script.exportedNode('default') || names.length === 0) return script.exported();
      return Object.fromEntries(names.map((name) => [name, script.exported(name)]));
    });
  }

  /** It is an object, or else a list of declarations. */
  #inFrontMatter(file: string, code: string): Json | undefined {
    const names = [...code.matchAll(/^(?:const|let|var) +(\w+)/gm)].map(([, name]) => name);
    const text = code.trimStart().startsWith('{') ? `export default ${code}` : `${code}\nexport default { ${names} }`;
    const withCode = Object.assign(new OldSite(this.#site.dir), {
      text: (name: string) => (name === file ? text : this.#site.text(name)),
    });
    return orNote(this.#site, () => new Script(withCode, file).exported());
  }
}

/** A value without the parts that are code. */
function plain(value: Json | undefined): Json | undefined {
  if (isCode(value)) return undefined;
  if (Array.isArray(value)) return value.map(plain).filter((each) => each !== undefined);
  if (!isJsonObject(value)) return value;
  const entries = Object.entries(value).map(([key, each]) => [key, plain(each)]);
  return Object.fromEntries(entries.filter(([, each]) => each !== undefined));
}
