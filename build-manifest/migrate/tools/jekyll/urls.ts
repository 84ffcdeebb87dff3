import { PLACEHOLDER, templateOfStyle } from '../../../../core/build/dialects/jekyll/permalink.ts';
import { validDate } from '../../../../core/build/dialects/values/dates.ts';
import { textAt, textsAt } from '../../../../core/build/dialects/values/values.ts';
import { offsetAt } from '../../../../core/foundation/dates/time-zone.ts';
import { baseOf, nameBelow, parentOf, withoutExtension } from '../../../../core/foundation/files/names.ts';
import type { JsonObject } from '../../../../core/foundation/json/json.ts';
import { strftime } from '../../../../core/foundation/liquid/filters/strftime.ts';
import { decodeLeniently } from '../../../../core/foundation/urls/address.ts';
import { type Entry, POST_NAME } from './entries.ts';
import type { Settings } from './settings.ts';

const DATE_FORMATS: Record<string, string> = {
  ...{ year: '%Y', short_year: '%y', month: '%m', i_month: '%-m', short_month: '%b', long_month: '%B' },
  ...{ day: '%d', i_day: '%-d', y_day: '%j', short_day: '%a', long_day: '%A', w_year: '%G', week: '%V', w_day: '%u' },
  ...{ hour: '%H', minute: '%M', second: '%S' },
};

export function slugOf(text: string): string {
  return hyphenated(text, /[^\p{M}\p{L}\p{Nd}]+/gu).toLowerCase();
}

function hyphenated(text: string, others: RegExp): string {
  return text.replace(others, '-').replace(/^-|-$/g, '');
}

/** The pattern for the URLs of a collection's entries, or for those of other pages. */
export function templateOf(collection: string | undefined, { config, collections }: Settings): string {
  const style = textAt(config, 'permalink') ?? 'date';
  const ofPosts = templateOfStyle(style);
  const own = textAt(collections.get(collection ?? ''), 'permalink');
  if (collection === 'posts' || own) return templateOfStyle(own ?? ofPosts);
  const ending = style === 'weekdate' ? '' : (/\/$|:output_ext$/.exec(ofPosts)?.[0] ?? '');
  return (collection ? '/:collection/:path' : '/:path/:basename') + ending;
}

/** The URL that Jekyll gave an entry. */
export function urlOf(entry: Entry, settings: Settings): string {
  const { file, kind, collection, top, fields, hasFrontMatter } = entry;
  const name = nameBelow(top, file);
  const stem = withoutExtension(name);
  const isOptional = settings.plugins.has('jekyll-optional-front-matter') && !collection;
  if (kind === 'static' || !(hasFrontMatter || isOptional || collection === 'posts')) {
    if (!collection) return `/${name}`;
    const known: Record<string, string> = { collection, path: stem };
    const path = templateOf(collection, settings).replace(PLACEHOLDER, (_, key: string) => known[key] ?? '');
    return path.replace(/\/{2,}/g, '/').replace(/\/$/, '') + name.slice(stem.length);
  }
  const isIndex = !collection && (baseOf(stem) === 'index' || (!hasFrontMatter && /^readme$/i.test(baseOf(stem))));
  const ofPage = kind === 'template' ? '/:path/:basename:output_ext' : isIndex ? '/:path/' : undefined;
  const template = textAt(fields, 'permalink') ?? (collection ? undefined : ofPage) ?? templateOf(collection, settings);
  const values: Record<string, string | undefined> = {
    output_ext: kind === 'page' ? '.html' : name.slice(stem.length).replace(/^\.s[ac]ss$/, '.css'),
    ...(collection ? valuesOf(entry, settings) : { path: parentOf(name), basename: baseOf(stem) }),
  };
  const filled = decodeLeniently(template).replace(PLACEHOLDER, (typed, key: string) => {
    const format = collection && DATE_FORMATS[key];
    return values[key] ?? (format ? formatted(dateOf(entry, settings) ?? Date.now(), format, settings) : typed);
  });
  return `/${filled}`
    .replaceAll('..', '/')
    .replaceAll('./', '')
    .replace(/\/{2,}/g, '/');
}

function valuesOf(entry: Entry, settings: Settings): Record<string, string | undefined> {
  const { file, top, fields, collection } = entry;
  const base = withoutExtension(baseOf(file));
  const slug = textAt(fields, 'slug') ?? POST_NAME.exec(baseOf(file))?.[2] ?? base;
  const categories = categoriesOf(entry, settings);
  return {
    collection,
    path: withoutExtension(nameBelow(top, file)),
    name: slugOf(base),
    title: hyphenated(slug.replace(/\.+$/, ''), /[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu),
    slug: slugOf(slug),
    categories: [...new Set(categories.map((each) => each.toLowerCase()))].join('/'),
    slugified_categories: [...new Set(categories.map(slugOf))].join('/'),
  };
}

export function categoriesOf({ collection, top, fields }: Entry, { collectionsDir }: Settings): string[] {
  const folders = collection === 'posts' ? parentOf(nameBelow(collectionsDir, top)).split('/').filter(Boolean) : [];
  return [...folders, ...wordsAt(fields, 'categories'), ...textsAt(fields, 'category')];
}

export function wordsAt(fields: JsonObject, key: string): string[] {
  return textAt(fields, key)?.match(/\S+/g) ?? textsAt(fields, key);
}

function timeZoneOf({ config }: Settings): string {
  const timeZone = textAt(config, 'timezone') ?? 'UTC';
  try {
    return new Intl.DateTimeFormat('en', { timeZone }) && timeZone;
  } catch {
    return 'UTC';
  }
}

export function dateOf({ file, fields }: Entry, settings: Settings): number | undefined {
  // YAML takes a time with seconds and no offset to be in UTC.
  const read = (typed = '') => validDate(typed, /[ T]\d\d?:\d\d:\d\d$/.test(typed) ? 'UTC' : timeZoneOf(settings));
  return read(textAt(fields, 'date')?.trim()) ?? read(POST_NAME.exec(baseOf(file))?.[1]);
}

export function formatted(instant: number, format: string, settings: Settings): string {
  const timeZone = timeZoneOf(settings);
  const offset = offsetAt(instant, timeZone);
  return strftime({ instant, offset, clock: new Date(instant + offset), timeZone, locale: 'en' }, format);
}

export function isPublished(entry: Entry, settings: Settings): boolean {
  const isFuture = entry.collection !== undefined && (dateOf(entry, settings) ?? 0) > Date.now();
  return entry.fields.published !== false && (!isFuture || settings.config.future === true);
}
