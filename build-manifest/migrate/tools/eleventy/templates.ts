import { filledIn, typedPermalink, usualPath } from '../../../../core/build/dialects/eleventy/permalink.ts';
import { textAt, textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import { isExcludedBy } from '../../../../core/foundation/config/left-out.ts';
import { extensionOf, isWithin, nameBelow } from '../../../../core/foundation/files/names.ts';
import type { JsonObject } from '../../../../core/foundation/json/json.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import type { Cascade } from './data.ts';
import type { Settings } from './settings.ts';

/** A file that Eleventy rendered. */
export interface Template {
  file: string;
  /** Its path in the input folder. */
  name: string;
  /** With the data of its folders. */
  fields: JsonObject;
  body: string;
  /** Its old URL. It is false if it had none, and undefined if only code can tell. */
  url: string | false | undefined;
  /** Whether Edgefold can read it as one page. */
  isPage: boolean;
}

const ENGINES = /\.(md|html|njk|liquid|webc|mdx|ejs|hbs|mustache|haml|pug|11ty\.[cm]?[jt]sx?)$/;

export function templatesOf(site: OldSite, settings: Settings, cascade: Cascade): Template[] {
  const { input, others, formats } = settings;
  const isIgnored = ignoring(site, settings);
  const files = site
    .filesIn(input)
    .filter((file) => formats.includes(ENGINES.exec(file)?.[1]?.replace(/^11ty.*/, '11ty.js') ?? ''))
    .filter((file) => !others.some((folder) => isWithin(file, folder)) && !isIgnored(file));
  return files.map((file) => {
    const name = nameBelow(input, file);
    const layers = cascade.layersOf(file);
    const { fields: own, body, hasFrontMatter } = site.page(file);
    const all = [...layers.map((layer) => layer.fields), own];
    const fields: JsonObject = Object.assign({}, ...all, { tags: all.flatMap((each) => textsAt(each, 'tags')) });
    const isDoubtful = own.permalink === undefined && layers.some((layer) => layer.isDoubtful);
    const url = fields.pagination || isDoubtful ? firstUrlOf(fields, name, isDoubtful) : urlOf(fields, name);
    const isReadable = extensionOf(file) === 'md' || (hasFrontMatter && /^(html|njk|liquid)$/.test(extensionOf(file)));
    const isHtml = typeof url !== 'string' || !/\.(?!html?$)[a-z]\w*$/i.test(url);
    return { file, name, fields, body, url, isPage: isReadable && isHtml && !fields.pagination };
  });
}

function urlOf(fields: JsonObject, name: string): Template['url'] {
  const typed = typedPermalink(fields);
  if (typed === undefined || typed === null) return usualPath(name.replace('.11ty', ''));
  const filled = typeof typed === 'string' ? filledIn(typed, fields, name) : String(typed);
  if (filled === undefined) return undefined;
  return filled === '' || filled === 'false'
    ? false
    : `/${filled}`.replace(/\/(\.?\/)+/g, '/').replace(/\/index\.html$/, '/');
}

/** The URL of the first page, for a template that makes many. */
function firstUrlOf(fields: JsonObject, name: string, isDoubtful: boolean): Template['url'] {
  if (isDoubtful) return undefined;
  return urlOf({ ...fields, pagination: { pageNumber: 0 } }, name);
}

/** The URLs of a paginated template's pages after the first. Eleventy counts pages from 0. */
export function laterUrlsOf({ fields, name, url }: Template, itemCount: number): string[] {
  const size = Number(valueAt(fields, 'pagination', 'size'));
  if (!url || !(size >= 1)) return [];
  const urls = Array.from({ length: Math.ceil(itemCount / size) - 1 }, (_, at) =>
    typedPermalink(fields) ? urlOf({ ...fields, pagination: { pageNumber: at + 1 } }, name) : `${url}${at + 1}/`,
  );
  return [...new Set(urls)].flatMap((each) => (each && each !== url ? each : []));
}

/** `.eleventyignore`, `.gitignore` and the config's `ignores`. */
function ignoring(site: OldSite, { input, calls }: Settings): (file: string) => boolean {
  const linesOf = (folder: string, name: string) =>
    (site.hasFile(nameOf(folder, name)) ? site.text(nameOf(folder, name)).split('\n') : [])
      .map((line) => line.trim())
      .filter((line) => /^[^#!]/.test(line))
      .map((line) => nameOf(folder, line));
  const globs = [
    ...(calls('setUseGitIgnore')[0]?.[0] === false ? [] : linesOf('', '.gitignore')),
    ...[...new Set(['', input])].flatMap((folder) => linesOf(folder, '.eleventyignore')),
    ...calls('add').flatMap(([glob]) => textAt(glob) ?? []),
  ].map((glob) => `/${nameOf(glob)}`);
  return (file) => globs.some((glob) => glob !== '/' && isExcludedBy(glob, file));
}
