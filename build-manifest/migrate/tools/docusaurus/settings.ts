import type { ContentPlugin } from '../../../../core/build/dialects/docusaurus/addresses.ts';
import { listAt, objectAt, textAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import type { Json, JsonObject } from '../../../../core/foundation/json/json.ts';
import { callOf } from '../../old-site/literals.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { isCode, Script, unwrapped } from '../../old-site/script.ts';

const CONFIGS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((ending) => `docusaurus.config.${ending}`);
const KINDS: ContentPlugin[] = ['docs', 'blog', 'pages'];
/** Edgefold does their work itself, or they leave no trace in the pages. */
const NEEDLESS = /^(classic|client-redirects|sitemap|mermaid|ideal-image|debug|svgr|sass)$|search|math|katex|lunr/i;

export interface Plugin {
  /** Without the parts that Docusaurus lets one leave out, such as `content-docs`. */
  name: string;
  options: JsonObject;
}

/** docusaurus.config.js, with its preset taken apart into plugins. */
export class Settings {
  readonly site: OldSite;
  readonly file: string;
  readonly config: JsonObject;
  readonly plugins: Plugin[];

  constructor(site: OldSite) {
    this.site = site;
    this.file = site.firstFile(...CONFIGS) ?? 'docusaurus.config.js';
    const exported = site.hasFile(this.file) ? unwrapped(new Script(site, this.file).exported()) : {};
    if (exported === undefined) this.noteCode('The config');
    this.config = objectAt(exported);
    const presets = listAt(this.config, 'presets').flatMap(pluginOf);
    const own = [...listAt(this.config, 'plugins'), ...listAt(this.config, 'themes')].flatMap(pluginOf);
    const hasContent = presets.length > 0 || own.some(({ name }) => name.startsWith('content-'));
    // If nothing can be read, the usual folders are the best guess.
    const ofPresets = (hasContent ? presets.slice(0, 1) : [{ options: {} }]).flatMap(({ options }) =>
      KINDS.flatMap((kind) => this.#partOfPreset(kind, valueAt(options, kind))),
    );
    this.plugins = [...ofPresets, ...own];
    for (const { name } of [...presets, ...own]) this.#noteUnlessRead(name);
  }

  optionsOf(name: string): JsonObject[] {
    return this.plugins.filter((plugin) => plugin.name === name).map(({ options }) => options);
  }

  /** The text at these keys. If it is code, that is noted. */
  text(options: Json | undefined, ...keys: string[]): string | undefined {
    if (isCode(valueAt(options, ...keys))) this.noteCode(keys.join('.'));
    return textAt(options, ...keys);
  }

  noteCode(what: string, file = this.file): void {
    this.site.note({
      code: 'SETTING_IS_CODE',
      message: `${what} is code, which is not run`,
      remedy: 'Write what it gives into edgefold.yaml.',
      file,
    });
  }

  noteNotRun(what: string): void {
    const remedy = 'Look at the pages that it changed or made.';
    this.site.note({ code: 'PLUGIN_NOT_RUN', message: `${what} is not run`, remedy, file: this.file });
  }

  #partOfPreset(kind: ContentPlugin, options: Json | undefined): Plugin[] {
    if (options === false) return [];
    if (isCode(options)) this.noteCode(`The preset’s ${kind}`);
    return [{ name: `content-${kind}`, options: objectAt(options) }];
  }

  #noteUnlessRead(name: string): void {
    if (!NEEDLESS.test(name) && !KINDS.some((kind) => name === `content-${kind}`))
      this.noteNotRun(name ? `The plugin ${name}` : 'A plugin of the site’s own');
  }
}

function pluginOf(entry: Json): Plugin[] {
  if (!entry) return [];
  const [first, options] = Array.isArray(entry) ? entry : [entry];
  const typed = textAt(first) ?? textAt(first, 'name') ?? callOf(first)?.name ?? '';
  return [
    { name: typed.replace(/^(@docusaurus\/|docusaurus-)(plugin|preset|theme)-/, ''), options: objectAt(options) },
  ];
}
