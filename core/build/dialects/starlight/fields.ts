import { isJsonObject, type Json, type JsonObject } from '../../../foundation/json/json.ts';
import type { FieldsReader } from '../../compile/markdown/dialect.ts';
import { urlOfImport } from '../mdx/file-urls.ts';

export const starlightFields: FieldsReader = (fields) => {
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
    ...(isJsonObject(hero) && !fields.blocks && { blocks: [heroBlock(hero, fields)] }),
  };
};

function heroBlock({ title, tagline, image, actions }: JsonObject, fields: JsonObject): JsonObject {
  const picture = isJsonObject(image) ? (image.file ?? image.light) : undefined;
  const text = tagline ?? fields.description;
  return {
    _block: 'hero',
    title: withoutTags(title ?? fields.title),
    ...(typeof text === 'string' && { text }),
    ...(typeof picture === 'string' && { image: urlOfImport(picture) }),
    actions: [actions ?? []]
      .flat()
      .filter(isJsonObject)
      .flatMap(({ text, link }) => (text && typeof link === 'string' ? { label: withoutTags(text), url: link } : [])),
  };
}

function withoutTags(html: Json | undefined): string {
  return String(html ?? '')
    .replace(/<br ?\/?>/g, ' ')
    .replace(/<[^<>]*>/g, '');
}
