import { objectAt, textAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import type { JsonObject } from '../../../../core/foundation/json/json.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { isCode, Script, unwrapped } from '../../old-site/script.ts';

const ENDINGS = ['ts', 'mts', 'js', 'mjs'];

export interface Settings {
  file: string;
  config: JsonObject;
  sourceDir: string;
  /** The default locale comes first. */
  locales: LocaleSettings[];
}

export interface LocaleSettings {
  tag: string;
  /** What its URLs start with, between slashes. Empty for the root. */
  folder: string;
  /** The site's settings, with this locale's laid over them. */
  config: JsonObject;
}

export function readSettings(site: OldSite): Settings {
  const file = site.firstFile(
    ...['config/index', 'config'].flatMap((name) => ENDINGS.map((ending) => `.vitepress/${name}.${ending}`)),
  );
  const config = file ? readScript(site, file) : {};
  const sourceDir = nameOf(textAt(config, 'srcDir') ?? '');
  const ofFolder = (folder: string) => {
    const own = site.firstFile(...ENDINGS.map((ending) => nameOf(sourceDir, folder, `config.${ending}`)));
    return own ? readScript(site, own) : {};
  };
  const declared = objectAt(config, 'locales');
  const keys = Object.keys(declared).filter((key) => key !== 'root' && site.hasFolder(nameOf(sourceDir, key)));
  // A site whose every language has a folder has no root locale.
  const hasRoot = keys.length === 0 || 'root' in declared || site.hasFile(nameOf(sourceDir, 'index.md'));
  const locales = [...(hasRoot ? ['root'] : []), ...keys].map((key) => {
    const folder = key === 'root' ? '' : nameOf(key);
    const merged = [objectAt(declared, key), ofFolder(''), ...(folder ? [ofFolder(folder)] : [])].reduce(
      overlaid,
      config,
    );
    const language = textAt(merged, 'lang') ?? 'en';
    return { tag: folder || (keys.length > 0 ? language.replace(/-.*/, '') : language), folder, config: merged };
  });
  return { file: file ?? '.vitepress', config, sourceDir, locales };
}

function readScript(site: OldSite, file: string): JsonObject {
  const config = unwrapped(new Script(site, file).exported());
  if (config !== undefined && !isCode(config)) return objectAt(config);
  const message = 'The config is made by code, which is not run, so the defaults are used';
  site.note({ code: 'SETTING_IS_CODE', message, remedy: 'Compare edgefold.yaml with it.', file });
  return {};
}

function overlaid(base: JsonObject, over: JsonObject): JsonObject {
  return {
    ...base,
    ...over,
    themeConfig: { ...objectAt(base, 'themeConfig'), ...objectAt(valueAt(over, 'themeConfig')) },
  };
}
