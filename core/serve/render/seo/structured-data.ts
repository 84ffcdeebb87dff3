import { upwardFrom } from '../../../foundation/files/names.ts';
import { isJsonObject } from '../../../foundation/json/json.ts';
import { urlOf } from '../../../foundation/urls/address.ts';
import type { RenderScope } from '../../site/render-scope.ts';
import { pageAtNode } from '../drops/page.ts';
import type { Seo } from './describe-seo.ts';

/** One script element for each thing, since many readers of JSON-LD do not look inside a `@graph`. */
export async function structuredData(seo: Seo, scope: RenderScope): Promise<string[]> {
  const override = seo.overrides.structuredData;
  if (override === false || seo.canonical === undefined) return [];
  const nodes = Array.isArray(override)
    ? override.filter(isJsonObject)
    : [{ ...pageNode(seo, scope), ...asObject(override) }];
  return [...nodes, ...(await breadcrumbNodes(seo, scope))].map((node) => {
    const json = JSON.stringify({ '@context': 'https://schema.org', ...node });
    return `<script type="application/ld+json">${json.replace(/[<>&\p{Cc}\u2028\u2029]/gu, unicodeEscape)}</script>`;
  });
}

function pageNode(
  { title, description, canonical, image, article }: Seo,
  { view, reader, pageNumber }: RenderScope,
): object {
  const { config, origin } = reader;
  const { locale, node, kind } = view.summary;
  const shared = { description, url: canonical, inLanguage: locale, image: image?.url };
  if (node === '' && kind && pageNumber === 1)
    return { '@type': 'WebSite', name: config.site.title ?? title, ...shared };
  const isPartOf = { '@type': 'WebSite', name: config.site.title, url: origin + urlOf({ locale, path: '' }, config) };
  if (!article) return { '@type': 'WebPage', name: title, ...shared, isPartOf };
  return {
    '@type': 'BlogPosting',
    headline: title,
    ...shared,
    datePublished: article.published,
    dateModified: article.modified,
    author: article.authors.length > 0 ? article.authors.map((name) => ({ '@type': 'Person', name })) : undefined,
    keywords: article.tags.length > 0 ? article.tags : undefined,
    mainEntityOfPage: canonical,
    isPartOf,
  };
}

/** The home page is left out: search engines do not need it, and every page would then depend on it. */
async function breadcrumbNodes({ title, canonical }: Seo, scope: RenderScope): Promise<object[]> {
  const { locale, node } = scope.view.summary;
  const folders = upwardFrom(node).slice(1, -1).reverse();
  const pages = await Promise.all(folders.map((folder) => pageAtNode(locale, folder, scope)));
  const above = pages.flatMap((page) => (page ? { name: page.title, item: page.canonicalUrl } : []));
  if (above.length === 0) return [];
  const itemListElement = [...above, { name: title, item: canonical }].map((crumb, index) => ({
    '@type': 'ListItem',
    position: index + 1,
    ...crumb,
  }));
  return [{ '@type': 'BreadcrumbList', itemListElement }];
}

function asObject(value: unknown): object {
  return isJsonObject(value) ? value : {};
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
