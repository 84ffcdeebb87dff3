import { locateFile } from '../../../foundation/files/location.ts';
import { parentOf, resolveName, withoutExtension } from '../../../foundation/files/names.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../foundation/json/json.ts';
import { sitePathOf } from '../../../foundation/urls/base-path.ts';
import type { FieldsReader, PageInSite } from '../../compile/markdown/dialect.ts';
import { urlOfImport } from '../mdx/file-urls.ts';
import { isFullUrl } from '../values/urls.ts';

export const starlightFields: FieldsReader = (fields, page) => {
  const { slug, template, hero, lastUpdated } = fields;
  const isSplash = template === 'splash';
  return {
    // A slug is the page's whole path.
    ...(typeof slug === 'string' && { permalink: `/${slug.replace(/^\/|(?:^|\/)index$/g, '')}` }),
    ...((isSplash || template === 'doc') && { template: null }),
    ...(isSplash && { sidebar: false }),
    ...((isSplash || fields.tableOfContents === false) && { toc: false }),
    ...(fields.pagefind === false && { search: false }),
    ...(typeof lastUpdated === 'string' && { updatedAt: lastUpdated }),
    ...(isJsonObject(hero) && !fields.blocks && { blocks: [heroBlock(hero, fields, page)] }),
  };
};

function heroBlock({ title, tagline, image, actions }: JsonObject, fields: JsonObject, page: PageInSite): JsonObject {
  const picture = isJsonObject(image) ? (image.file ?? image.light) : undefined;
  const text = tagline ?? fields.description;
  return {
    _block: 'hero',
    title: withoutTags(title ?? fields.title),
    ...(typeof text === 'string' && { text }),
    ...(typeof picture === 'string' && { image: pictureUrl(picture, page) }),
    actions: [actions ?? []]
      .flat()
      .filter(isJsonObject)
      .flatMap(({ text, link }) =>
        text && typeof link === 'string' ? { label: withoutTags(text), url: urlOf(link, page) } : [],
      ),
  };
}

/** The path of a hero's picture follows the folders on disk. */
function pictureUrl(path: string, { file, config }: PageInSite): string {
  const onDisk = path.startsWith('.') ? resolveName(parentOf(file), path) : undefined;
  const location = onDisk === undefined ? undefined : locateFile(onDisk, config.dirs);
  return location ? `/${location.name}` : urlOfImport(path);
}

/** A block takes a path of the site, and Starlight leaves a link to the browser. */
function urlOf(link: string, { name, config }: PageInSite): string {
  if (isFullUrl(link)) return link.replace(/^\/\//, 'https://');
  if (link.startsWith('/')) return sitePathOf(link, config) ?? link;
  const folder = withoutExtension(name).replace(/(?:^|\/)index$/, '');
  const url = URL.parse(link, `https://site${encodeURI(`/${folder}/`).replace('//', '/')}`);
  return url ? url.pathname + url.search + url.hash : '/';
}

function withoutTags(html: Json | undefined): string {
  return String(html ?? '')
    .replace(/<br ?\/?>/g, ' ')
    .replace(/<[^<>]*>/g, '');
}
