import { objectAt, textAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import { extensionOf, withoutExtension } from '../../../../core/foundation/files/names.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../../core/foundation/json/json.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';

const FORMATS = ['toml', 'yaml', 'yml', 'json'];
const ROOT_NAMES = ['hugo', 'config'];

interface Language {
  tag: string;
  isDisabled: boolean;
  /** The site's settings, under those of the language. */
  config: JsonObject;
}

export interface Settings {
  file: string | undefined;
  /** Every key is in lower case, at any depth. */
  config: JsonObject;
  /** The default language comes first. */
  languages: [Language, ...Language[]];
}

/** The config file, then `config/_default`, then `config/production`. A later one outranks an earlier one. */
export function readSettings(site: OldSite): Settings {
  const root = site.firstFile(...ROOT_NAMES.flatMap((name) => FORMATS.map((format) => `${name}.${format}`)));
  const own = root ? lowered(site.data(root)) : {};
  const files = ['_default', 'production']
    .flatMap((folder) => site.filesIn(nameOf(textAt(own, 'configdir') ?? 'config', folder)))
    .filter((file) => FORMATS.includes(extensionOf(file)));
  const layers = [own, ...files.map((file) => placed(file, lowered(site.data(file))))];
  const config = objectAt(layers.reduce(merged, {}));
  return { file: root ?? files[0], config, languages: languagesOf(config, site) };
}

/** `params.toml` holds what is under `params`, and `menus.de.toml` the menus of one language. */
function placed(file: string, value: Json): Json {
  const [name = '', language] = withoutExtension(file.replace(/.*\//, '')).toLowerCase().split('.');
  const key = name === 'menu' ? 'menus' : name;
  const inner = valueAt(value, name);
  const content = inner !== undefined && Object.keys(objectAt(value)).length === 1 ? inner : value;
  const section = ROOT_NAMES.includes(key) || (language && key === 'languages') ? value : { [key]: content };
  return language ? { languages: { [language]: section } } : section;
}

function lowered(value: Json): Json {
  if (Array.isArray(value)) return value.map(lowered);
  if (!isJsonObject(value)) return value;
  const entries = Object.entries(value).filter(([key]) => key !== '_merge');
  // A cascade holds front matter, whose keys templates read as they are typed.
  return Object.fromEntries(
    entries.map(([key, each]) => [key.toLowerCase(), /^cascade$/i.test(key) ? each : lowered(each)]),
  );
}

function merged(under: Json | undefined, over: Json): Json {
  if (!isJsonObject(under) || !isJsonObject(over)) return over ?? under ?? null;
  const entries = Object.entries(over).map(([key, each]) => [key, merged(valueAt(under, key), each)]);
  return { ...under, ...Object.fromEntries(entries) };
}

function languagesOf(config: JsonObject, site: OldSite): Settings['languages'] {
  const off = [valueAt(config, 'disablelanguages')].flat().map((tag) => String(tag).toLowerCase());
  const weightOf = (own: Json) => Number(valueAt(own, 'weight')) || Number.MAX_SAFE_INTEGER;
  const all = Object.entries(objectAt(config, 'languages'))
    .sort(([, a], [, b]) => weightOf(a) - weightOf(b))
    .map(([tag, own]) => ({
      tag,
      isDisabled: off.includes(tag) || valueAt(own, 'disabled') === true || !isUsable(tag, site),
      config: objectAt(merged(config, objectAt(own))),
    }));
  const wanted = textAt(config, 'defaultcontentlanguage')?.toLowerCase() ?? 'en';
  const only = { tag: isTag(wanted) ? wanted : 'en', isDisabled: false, config };
  const enabled = all.filter(({ isDisabled }) => !isDisabled);
  const first = enabled.find(({ tag }) => tag === wanted) ?? enabled[0] ?? only;
  return [first, ...all.filter(({ tag }) => tag !== first.tag)];
}

function isUsable(tag: string, site: OldSite): boolean {
  if (isTag(tag)) return true;
  site.note({
    code: 'SETTING_DROPPED',
    message: `The language ${tag} is not named by a BCP 47 tag, so its pages are kept out`,
    remedy: 'Rename it to a tag such as pt-br, in the config and in the names of its files, and migrate again.',
  });
  return false;
}

export function isTag(tag: string): boolean {
  try {
    return Intl.getCanonicalLocales(tag).length > 0;
  } catch {
    return false;
  }
}
