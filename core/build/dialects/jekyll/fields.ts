import { datedName } from '../../../foundation/files/dated-name.ts';
import { baseOf } from '../../../foundation/files/names.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../foundation/json/json.ts';
import type { FieldsReader, PageInSite } from '../../compile/markdown/dialect.ts';
import { validDate } from '../values/dates.ts';
import { patternOf } from './permalink.ts';

const IN_POSTS = /^(?:(.*)\/)?_posts\//;

/** Categories from folders, terms between spaces, permalinks with placeholders, and posts that wait for their date. */
export const jekyllFields: FieldsReader = (fields, page) => {
  const { permalink, layout, image, last_modified_at: modified } = fields;
  const collection = collectionOf(page);
  const categories = [...foldersAbovePosts(page), ...termsOf(fields.categories), ...listOf(fields.category)];
  const tags = [...termsOf(fields.tags), ...listOf(fields.tag)];
  const { site } = page.config;
  const date = fields.date ?? (IN_POSTS.test(page.file) ? datedName(baseOf(page.file))?.day : undefined);
  const waits = collection && site.future !== true && fields.publishAt === undefined && isDate(date);
  return {
    ...(categories.length > 0 && { categories: [...new Set(categories)] }),
    ...(tags.length > 0 && { tags: [...new Set(tags)] }),
    ...(typeof permalink === 'string' &&
      /:|^\.\/|\/\//.test(permalink) && { permalink: patternOf(permalink, collection) }),
    ...(waits && { publishAt: date }),
    ...((layout === 'none' || layout === 'nil') && { layout: null }),
    ...(fields.updatedAt === undefined && isDate(modified) && { updatedAt: modified }),
    ...(isJsonObject(image) && typeof image.path === 'string' && { image: { src: image.path, ...image } }),
    ...(fields.search_exclude === true && { search: false }),
  };
};

function collectionOf({ file, name, config }: PageInSite): string | undefined {
  if (IN_POSTS.test(file)) return 'posts';
  const folder = /^_([^/]+)\//.exec(name)?.[1];
  const isDeclared = Object.values(config.collections).some(({ path }) => path === `_${folder}`);
  return isDeclared && file.includes(`_${folder}/`) ? folder : undefined;
}

/** `travel/_posts` is mounted at `_posts/travel`, so the folders that both paths have are the categories. */
function foldersAbovePosts({ file, name }: PageInSite): string[] {
  const above = IN_POSTS.exec(file)?.[1]?.split('/') ?? [];
  const added = name.split('/').length - 1 - file.replace(IN_POSTS, '').split('/').length;
  return added > 0 ? above.slice(-added) : [];
}

function listOf(value: Json | undefined): string[] {
  return [value ?? []].flat().flatMap((each) => (each === null || typeof each === 'object' ? [] : String(each)));
}

function termsOf(value: JsonObject[string] | undefined): string[] {
  if (typeof value !== 'string') return listOf(value);
  return value.split(value.includes(',') ? ',' : /\s+/).flatMap((each) => each.trim() || []);
}

function isDate(value: Json | undefined): value is string {
  return typeof value === 'string' && validDate(value.trim()) !== undefined;
}
