import { startTag } from '../../../foundation/html/markup.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../foundation/json/json.ts';
import { languageOf } from '../../../foundation/locales/language.ts';
import { firstText } from '../../../foundation/release/page-fields.ts';
import type { RenderScope } from '../../site/render-scope.ts';
import type { Seo } from './describe-seo.ts';
import { sharedImage } from './image.ts';

type Properties = Record<string, Json | undefined>;

/** Open Graph and the Twitter card. Twitter reads Open Graph for whatever its own tags leave out. */
export async function socialTags(seo: Seo, scope: RenderScope): Promise<string[]> {
  const { view, reader } = scope;
  const { site } = reader.config;
  const { openGraph, twitter } = seo.overrides;
  const graph = snakeCased(openGraph);
  const card = snakeCased(twitter);
  const [graphImage = seo.image, cardImage = graphImage] = await Promise.all(
    [graph.image, card.image].map((image) => sharedImage(image, view.route?.name, reader)),
  );
  const others = seo.alternates.filter(({ hreflang }) => hreflang !== 'x-default' && hreflang !== view.summary.locale);
  const graphTags = metaTags('property', 'og', {
    type: seo.article ? 'article' : 'website',
    title: seo.title,
    description: seo.description,
    url: seo.canonical,
    site_name: site.title,
    locale: withTerritory(view.summary.locale),
    'locale:alternate': others.map(({ hreflang }) => withTerritory(hreflang)),
    ...graph,
    image: graphImage?.url,
    'image:alt': graph['image:alt'] ?? graphImage?.alt,
  });
  const articleTags = metaTags('property', 'article', {
    published_time: seo.article?.published,
    modified_time: seo.article?.modified,
    tag: seo.article?.tags,
  });
  const cardTags = metaTags('name', 'twitter', {
    card: cardImage ? 'summary_large_image' : 'summary',
    site: firstText(site.twitter)
      ?.match(/^@?(\w+)$/)?.[1]
      ?.replace(/^/, '@'),
    ...card,
    image: cardImage?.url,
    'image:alt': card['image:alt'] ?? cardImage?.alt,
  });
  return [...(openGraph === false ? [] : [...graphTags, ...articleTags]), ...(twitter === false ? [] : cardTags)];
}

function metaTags(attribute: 'name' | 'property', prefix: string, properties: Properties): string[] {
  return Object.entries(properties).flatMap(([key, values]) =>
    [values]
      .flat()
      .flatMap((value) => firstText(value) ?? [])
      .map((content) => startTag('meta', { [attribute]: `${prefix}:${key}`, content })),
  );
}

/** `siteName` is `site_name`, and `imageAlt` is `image:alt`. */
function snakeCased(properties: Json | undefined): JsonObject {
  const keyOf = (typed: string) =>
    typed
      .replace(/(?<=[a-z])[A-Z]/g, '_$&')
      .toLowerCase()
      .replace(/^image_/, 'image:');
  return Object.fromEntries(
    Object.entries(isJsonObject(properties) ? properties : {}).map(([key, value]) => [keyOf(key), value]),
  );
}

function withTerritory(locale: string): string {
  return languageOf(locale).withTerritory;
}
