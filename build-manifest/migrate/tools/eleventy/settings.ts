import { capitalized } from '../../../../core/build/dialects/text/words.ts';
import { objectAt, textAt, textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import type { Json, JsonObject } from '../../../../core/foundation/json/json.ts';
import { nameOf } from '../../old-site/names.ts';
import { orNote } from '../../old-site/notes.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { isCode, Script } from '../../old-site/script.ts';

export interface Settings {
  file: string | undefined;
  /** The arguments of each call of a method of Eleventy's config. */
  calls(name: string): Json[][];
  /** What the config's function returns, and what the file exports as `config`. */
  config: JsonObject;
  input: string;
  includes: string;
  data: string;
  /** Folders within the input that hold no pages. */
  others: string[];
  formats: string[];
  pathPrefix: string | undefined;
}

const FILES = [
  '.eleventy.js',
  ...['js', 'mjs', 'cjs', 'ts'].map((ending) => `eleventy.config.${ending}`),
  '.eleventy.cjs',
];
const FORMATS = ['md', 'html', 'njk', 'liquid', '11ty.js', 'webc'];
/** Edgefold does what these do. */
const COVERED = /rss|syntaxhighlight|navigation|^@11ty\/eleventy(-img)?$/;

export function readSettings(site: OldSite): Settings {
  const manifest = site.hasFile('package.json') ? orNote(site, () => site.data('package.json')) : undefined;
  const commands = Object.values(objectAt(manifest, 'scripts')).filter((each) => /\beleventy\b/.test(`${each}`));
  const flag = (name: string) => new RegExp(`--${name}[= ]["']?([\\w./-]+)`).exec(commands.join('\n'))?.[1];
  const file = site.firstFile(nameOf(flag('config') ?? ''), ...FILES);
  const script = file ? orNote(site, () => new Script(site, file)) : undefined;
  const calls = (name: string) => script?.calls(name) ?? [];
  const config = { ...objectAt(script?.exported()), ...objectAt(script?.exported('config')) };

  function folder(key: string): string | undefined {
    const value = calls(`set${capitalized(key)}Directory`)[0]?.[0] ?? valueAt(config, 'dir', key);
    if (isCode(value)) noteSetting(site, file, `dir.${key}`);
    return textAt(value) ?? flag(key);
  }
  const input = nameOf(folder('input') ?? '');
  const includes = nameOf(input, folder('includes') ?? '_includes');
  const data = nameOf(input, folder('data') ?? '_data');
  const layouts = folder('layouts');
  const formatsIn = (value: Json | undefined) => textsAt(value).flatMap((each) => each.split(/\s*,\s*/));
  const chosen = formatsIn(calls('setTemplateFormats')[0]?.[0] ?? config.templateFormats ?? flag('formats'));
  if (isCode(config.pathPrefix)) noteSetting(site, file, 'pathPrefix');
  notePlugins(site, manifest, file);
  return {
    file,
    calls,
    config,
    input,
    includes,
    data,
    others: [includes, data, nameOf(folder('output') ?? '_site'), layouts ? nameOf(input, layouts) : ''].filter(
      (each) => each && each !== input,
    ),
    formats: [
      ...(chosen.length > 0 ? chosen : FORMATS),
      ...calls('addTemplateFormats').flatMap(([each]) => formatsIn(each)),
    ],
    pathPrefix: textAt(config, 'pathPrefix'),
  };
}

export function noteSetting(site: OldSite, file: string | undefined, key: string): void {
  const remedy = 'If the site needs it, write its value into edgefold.yaml.';
  site.note({ code: 'SETTING_IS_CODE', message: `${key} is code, which is not run`, remedy, file });
}

function notePlugins(site: OldSite, manifest: Json | undefined, file: string | undefined): void {
  const names = Object.keys({ ...objectAt(manifest, 'dependencies'), ...objectAt(manifest, 'devDependencies') });
  for (const name of names.filter(
    (each) => /eleventy|markdown-it-(?!anchor|footnote|attrs)/.test(each) && !COVERED.test(each),
  )) {
    const remedy = 'See whether the pages need it. A shortcode calls the component of its name.';
    site.note({ code: 'PLUGIN_NOT_RUN', message: `The plugin ${name} is not run`, remedy, file });
  }
}
