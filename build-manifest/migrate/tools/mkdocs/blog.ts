import { textAt, textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import { parseDate } from '../../../../core/foundation/dates/parse-date.ts';
import { isWithin } from '../../../../core/foundation/files/names.ts';
import type { JsonObject } from '../../../../core/foundation/json/json.ts';
import { slugify, termSlug } from '../../../../core/foundation/urls/slug.ts';
import { globOf } from '../../old-site/globs.ts';
import type { OldUrl } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import { MARKDOWN } from './files.ts';
import { type Default, ownTitle, titleOfName, urlOf } from './pages.ts';
import { isOff, type Settings } from './settings.ts';

export interface Blog {
  /** Relative to the folder of pages. */
  folder: string;
  /** The old URL of each post, and nothing for one that was not published. */
  posts: Map<string, string | undefined>;
  /** Its archives, categories and further pages. */
  lists: OldUrl[];
  defaults: Default[];
  categoriesPath: string;
}

const DATE_PLACEHOLDERS: Record<string, string> = {
  yyyy: '{year}',
  yy: '{shortYear}',
  MM: '{month}',
  M: '{monthNumber}',
  dd: '{day}',
  d: '{dayNumber}',
};

/** Material's blog plugin. `fieldsOf` gives a page's front matter, with what it inherits. */
export function readBlog(
  options: JsonObject,
  pages: string[],
  fieldsOf: (name: string) => JsonObject,
  settings: Settings,
): Blog {
  const option = (key: string, otherwise: string) => textAt(options, key) ?? otherwise;
  const folder = nameOf(option('blog_dir', 'blog'));
  const postFolder = nameOf(option('post_dir', '{blog}/posts').replace('{blog}', folder || '.'));
  const format = option('post_url_format', '{date}/{slug}');
  const dateFormat = option('post_url_date_format', 'yyyy/MM/dd');
  const urlAt = (path: string) => urlOf(`${nameOf(folder, path)}.md`, settings);
  const slugOf = (text: string) => materialSlug(text, option('post_slugify_separator', '-'));
  const home = `/${folder}/`.replace('//', '/');
  const categoryFormat = option('categories_url_format', 'category/{slug}');
  const categoriesPath = `/${nameOf(folder, categoryFormat.replace(/\{.*/, '') || 'category')}/`;

  const pattern = format
    .replace(
      '{date}',
      dateFormat.replace(/y+|M+|d+/g, (letters) => DATE_PLACEHOLDERS[letters] ?? '{year}'),
    )
    .replace('{categories}', '{categories?}')
    .replace('{slug}', '{postSlug}')
    .replace('{file}', '{name}');
  const defaults: Default[] = [
    { files: globOf(nameOf(settings.docs, folder, 'index.md')), fields: { paginate: 'recent' } },
    { files: globOf(nameOf(settings.docs, postFolder)), fields: { permalink: `/${nameOf(folder, pattern)}/` } },
  ];
  const posts: Blog['posts'] = new Map();
  const lists: OldUrl[] = [{ path: urlAt('index'), to: home }];
  for (const name of pages.filter((each) => isWithin(each, postFolder))) {
    const files = globOf(nameOf(settings.docs, name));
    const fields = fieldsOf(name);
    const typedDate = textAt(fields, 'date') ?? textAt(fields, 'date', 'created') ?? '';
    const date = /^\d{4}-\d\d-\d\d/.exec(typedDate)?.[0];
    const isEarly = options.draft_if_future_date === true && date && (parseDate(date, 'UTC') ?? 0) > Date.now();
    if (isEarly && fields.draft === undefined) defaults.push({ files, fields: { publishAt: date } });
    if (!date) defaults.push({ files, fields: { permalink: `/${nameOf(folder, '{name}')}/` } });
    if (fields.draft === true || (isEarly && fields.draft === undefined)) {
      posts.set(name, undefined);
      continue;
    }
    const categories = textsAt(fields, 'categories');
    const title = ownTitle(name, settings)?.text || titleOfName(name);
    const values: Record<string, string> = {
      date: formatted(date ?? '', dateFormat),
      slug: textAt(fields, 'slug') ?? slugOf(title),
      file: name.replace(/^.*\//, '').replace(MARKDOWN, ''),
      categories: categories
        .slice(0, Number(valueAt(options, 'post_url_max_categories') ?? 1))
        .map(slugOf)
        .join('/'),
    };
    const path = format.replace(/\{(\w+)\}/g, (_, key: string) => values[key] ?? '');
    posts.set(name, urlAt(path));
    // The pattern cannot see a title that is a heading, and spells some words in another way.
    const byPattern = slugify(textAt(fields, 'slug') ?? textAt(fields, 'title') ?? values.file ?? '');
    if (format.includes('{slug}') && byPattern !== values.slug)
      defaults.push({
        files,
        fields: { permalink: `/${nameOf(folder, path).replace(/[{}:%]/g, encodeURIComponent)}/` },
      });
    if (date && !isOff(options.archive)) {
      const period = formatted(date, option('archive_url_date_format', 'yyyy'));
      lists.push({ path: urlAt(option('archive_url_format', 'archive/{date}').replace('{date}', period)), to: home });
    }
    for (const category of isOff(options.categories) ? [] : categories)
      lists.push({
        path: urlAt(categoryFormat.replace('{slug}', slugOf(category))),
        to: encodeURI(`${categoriesPath}${termSlug(category)}/`),
      });
  }
  const count = [...posts.values()].filter(Boolean).length / (Number(options.pagination_per_page) || 10);
  for (let page = 2; page < count + 1 && !isOff(options.pagination); page++)
    lists.push({
      path: urlAt(option('pagination_url_format', 'page/{page}').replace('{page}', String(page))),
      to: home,
    });
  return { folder, posts, lists, defaults, categoriesPath };
}

function materialSlug(text: string, separator: string): string {
  const bare = text
    .replace(/<[^<>]*>|\{[^{}]*\}$/g, '')
    .normalize('NFC')
    .trim()
    .toLowerCase();
  return bare.replace(/[^\p{L}\p{N}_\- ]/gu, '').replaceAll(' ', separator);
}

/** `date` is as 2026-03-05, and `format` as yyyy/MM/dd. */
function formatted(date: string, format: string): string {
  const [year = '', month = '', day = ''] = date.split('-');
  const parts: Record<string, string | number> = {
    yy: year.slice(2),
    MM: month,
    M: Number(month),
    dd: day,
    d: Number(day),
  };
  return format.replace(/y+|M+|d+/g, (letters) => String(parts[letters] ?? year));
}
