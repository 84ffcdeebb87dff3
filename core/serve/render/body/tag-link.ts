import { escapeHtml } from '../../../foundation/html/html.ts';
import type { Insert } from '../../../foundation/release/compiled.ts';
import { urlOf } from '../../../foundation/urls/address.ts';
import { termSlug } from '../../../foundation/urls/slug.ts';
import type { RenderScope } from '../../site/render-scope.ts';
import { findTerm, termAddress } from '../../site/terms.ts';

/** A tag in a page's text, as a link to the tag's page if there is one. */
export async function tagLink(
  { name, fallback }: Extract<Insert, { slot: 'tag' }>,
  { reader, view }: RenderScope,
): Promise<string> {
  const { locale } = view.summary;
  const taxonomy = reader.config.taxonomies.find(({ field }) => field === 'tags');
  const term = taxonomy && (await findTerm(taxonomy, locale, termSlug(name), reader));
  if (!taxonomy || !term || term.count < taxonomy.minCount) return `<span class="hashtag">${fallback}</span>`;
  const url = urlOf(termAddress(taxonomy, locale, term.slug), reader.config);
  return `<a class="hashtag" href="${escapeHtml(url)}">${fallback}</a>`;
}
