import { objectAt, textAt, textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import { isJsonObject, type JsonObject } from '../../../../core/foundation/json/json.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';

export interface Settings {
  file: string | undefined;
  config: JsonObject;
  /** The folder that Jekyll reads, and the one within it that has the collections. */
  source: string;
  collectionsDir: string;
  /** By label, with `posts`. */
  collections: Map<string, JsonObject>;
  plugins: Set<string>;
}

/** GitHub Pages turns these on for every site. */
const ON_GITHUB = ['jekyll-optional-front-matter', 'jekyll-readme-index', 'jekyll-paginate'];
/** The themes whose gems bring a feed. */
const THEMES_WITH_FEED = /minima$|minimal-mistakes/;
/** Edgefold does what these do, or has no need to. */
const COVERED =
  /^(github-pages|jekyll(-(feed|sitemap|seo-tag|redirect-from|paginate|archives|gist|include-cache|relative-links|optional-front-matter|readme-index|titles-from-headings|default-layout|remote-theme|compose|admin|watch|sass-converter|commonmark.*|theme-.*))?|jemoji)$/;

export function readSettings(site: OldSite): Settings {
  const file = site.firstFile('_config.yml', '_config.yaml', '_config.toml');
  // A config that cannot be read stops the migration, since what it excludes would be published.
  const config = file ? objectAt(site.data(file)) : {};
  const source = nameOf(textAt(config, 'source') ?? '');
  const declared = valueAt(config, 'collections');
  const labels = isJsonObject(declared) ? Object.keys(declared) : textsAt(declared);
  const collections = new Map(['posts', ...labels].map((label) => [label, objectAt(declared, label)]));
  const collectionsDir = nameOf(source, textAt(config, 'collections_dir') ?? '');
  return { file, config, source, collectionsDir, collections, plugins: pluginsOf(site, config) };
}

function pluginsOf(site: OldSite, config: JsonObject): Set<string> {
  const gemfile = site.firstFile('Gemfile', '../Gemfile');
  const gems =
    gemfile && [...site.text(gemfile).matchAll(/^[ \t]*gem[ (]+["']([\w-]+)/gm)].map(([, name = '']) => name);
  const theme = textAt(config, 'theme') ?? textAt(config, 'remote_theme') ?? '';
  return new Set([
    ...textsAt(config, 'plugins'),
    ...textsAt(config, 'gems'),
    ...(gems || []).filter((name) => /^(jekyll-|jemoji)/.test(name)),
    ...(!gems || gems.includes('github-pages') ? ON_GITHUB : []),
    ...(THEMES_WITH_FEED.test(theme) ? ['jekyll-feed'] : []),
  ]);
}

export function noteWhatIsNotRun(site: OldSite, { file, config, source, plugins }: Settings): void {
  const remedy = 'See whether the pages need it. A tag of a plugin calls the component of its name.';
  for (const name of [...plugins].filter((each) => !COVERED.test(each)))
    site.note({ code: 'PLUGIN_NOT_RUN', message: `The plugin ${name} is not run`, remedy, file });
  for (const own of site.filesIn(nameOf(source, textAt(config, 'plugins_dir') ?? '_plugins')))
    site.note({ code: 'PLUGIN_NOT_RUN', message: 'This plugin is not run', remedy, file: own });
  const layouts = nameOf(source, textAt(config, 'layouts_dir') ?? '_layouts');
  const theme = textAt(config, 'theme') ?? textAt(config, 'remote_theme');
  if (!site.hasFolder(layouts) && !theme) return;
  site.note({
    code: 'THEME_NOT_USED',
    message: `The pages get the default theme, and not ${site.hasFolder(layouts) ? 'these layouts' : theme}`,
    remedy: 'To keep the old look, move _layouts and _includes into templates/, as docs/jekyll-layouts.md describes.',
    file: site.hasFolder(layouts) ? layouts : file,
  });
}
