import { textAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import type { Json } from '../../../../core/foundation/json/json.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import type { Cascade } from './data.ts';
import type { Settings } from './settings.ts';
import type { Template } from './templates.ts';

/** What the dialect reads under `site`. Data that a script gives is copied, if a page names it. */
export function valuesForPages(
  site: OldSite,
  pages: Template[],
  cascade: Cascade,
  { config, data }: Settings,
): Record<string, Json> {
  const code = pages.flatMap(({ body }) => body.match(/\{[{%][^{}]*/g) ?? []).join('\n');
  const words = new Set(code.match(/[\w-]+/g));
  const isInFile = (name: string) =>
    ['json', 'yaml', 'yml'].some((ending) => site.hasFile(nameOf(data, `${name}.${ending}`)));
  const copied = Object.entries(cascade.globals).filter(([name]) => words.has(name) && !isInFile(name));
  const count = (ending: string) => pages.filter(({ file }) => file.endsWith(ending)).length;
  const engineOf = (key: string) =>
    valueAt(config, key) === false ? false : textAt(config, key)?.replace(/^liquid$/, '') || undefined;
  const values = {
    data_dir: data === '_data' ? undefined : data,
    markdownTemplateEngine: engineOf('markdownTemplateEngine'),
    htmlTemplateEngine: count('.njk') > count('.liquid') ? 'njk' : engineOf('htmlTemplateEngine'),
    globalData: copied.length > 0 ? Object.fromEntries(copied) : undefined,
  };
  return JSON.parse(JSON.stringify(values));
}

/** The options that the config gives markdown-it. */
export function markdownOptionsOf(site: OldSite, { file }: Settings): NewConfig['markdown'] {
  const text = file ? site.text(file).replace(/^\s*\/\/.*/gm, '') : '';
  return {
    breaks: /\bbreaks: *true/.test(text) || undefined,
    typographer: /\btypographer: *true/.test(text) || undefined,
  };
}

/** Eleventy looks for an include in the folder of includes, and then in the input folder. That is listed if it is needed. */
export function includeDirsOf(site: OldSite, texts: string[], { includes, input }: Settings): string[] | undefined {
  const calls = texts.flatMap((text) => [...text.matchAll(/\{%-?\s*(?:include|render)\s+["']?(\w[\w./-]*)/g)]);
  const isIn = (folder: string, name: string) =>
    ['', '.liquid', '.html'].some((ending) => site.hasFile(nameOf(folder, name + ending)));
  if (calls.some(([, name = '']) => !isIn(includes, name) && isIn(input, name))) return [includes, input || '.'];
  return includes === '_includes' ? undefined : [includes];
}
