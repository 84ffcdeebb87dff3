import { textAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import type { JsonObject } from '../../../../core/foundation/json/json.ts';
import { hostInCname, siteAddress } from '../../old-site/address.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import type { Entry } from './entries.ts';
import type { Settings } from './settings.ts';

/** Edgefold works these out itself, or reads them under other names. */
const NOT_COPIED =
  /^(url|baseurl|title|description|time_?zone|data|collections|defaults|posts|pages|tags|categories)$/i;
const SEO_KEYS = ['author', 'image'];

/** The config's `site`: what Edgefold reads, and each of Jekyll's keys that a page, an include or a layout reads. */
export function siteOf(site: OldSite, entries: Entry[], settings: Settings): NewConfig['site'] {
  const { config, source, collections } = settings;
  const folders = [textAt(config, 'includes_dir') ?? '_includes', textAt(config, 'layouts_dir') ?? '_layouts'];
  const templates = folders.flatMap((folder) => site.filesIn(nameOf(source, folder))).map((file) => site.text(file));
  const parts = site
    .filesIn(source)
    .filter((file) => /(^|\/)_[^/]*\.(md|html)$/.test(file))
    .map((file) => site.text(file));
  const mentions = [...templates, ...parts, ...entries.map(({ body }) => body)].flatMap((text) => [
    ...text.matchAll(/\bsite(?:\.|\[["'])([\w-]+)/g),
  ]);
  const read = new Set([...SEO_KEYS, ...mentions.map(([, key]) => key)]);
  const copied: JsonObject = Object.fromEntries(
    Object.entries(config).filter(([key, value]) => read.has(key) && value !== null && !NOT_COPIED.test(key)),
  );
  const address = textAt(config, 'url')?.replace(/^\/\//, 'https://') || hostInCname(site, nameOf(source, 'CNAME'));
  const data = nameOf(source, textAt(config, 'data_dir') ?? '_data');
  const names = [...collections.keys()].filter((label) => label !== 'posts' && read.has(label));
  const baseurl = textAt(config, 'baseurl') ?? '';
  return {
    title: textAt(config, 'title') ?? textAt(config, 'name') ?? titleOfHome(entries, source),
    description: (textAt(config, 'description') ?? textAt(config, 'tagline'))?.trim() || undefined,
    url: siteAddress(site, address, baseurl),
    timeZone: textAt(config, 'timezone') || undefined,
    ...copied,
    ...(settings.plugins.has('jemoji') && { jemoji: true }),
    ...(config.future === true && { future: true }),
    ...(data !== '_data' && { data_dir: data }),
    ...(names.length > 0 && { collection_names: names }),
    ...(valueAt(config, 'kramdown', 'parse_block_html') === true && { kramdown: { parse_block_html: true } }),
  };
}

function titleOfHome(entries: Entry[], source: string): string | undefined {
  const home = entries.find(({ file }) => file.startsWith(nameOf(source, 'index.')));
  return textAt(home?.fields, 'title');
}

export function themeOf(site: OldSite, { config, source }: Settings): NewConfig['theme'] {
  const logo = textAt(config, 'logo');
  const repository = config.gh_edit_link === true && textAt(config, 'gh_edit_repository');
  const folder = nameOf(textAt(config, 'gh_edit_branch') ?? 'main', textAt(config, 'gh_edit_source') ?? '');
  return {
    logo: logo && site.hasFile(nameOf(source, logo)) ? `/${nameOf(logo)}` : undefined,
    editUrl: repository ? `${repository.replace(/\/$/, '')}/edit/${folder}/` : undefined,
  };
}
