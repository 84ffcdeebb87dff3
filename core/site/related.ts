import { byNewest, byOldest, lists } from '../release/lists.ts';
import { type PageRoute, routeKey, type TermMember } from '../release/rows.ts';
import type { Reading } from './reading.ts';
import { findTerm } from './terms.ts';

const MAX_RELATED = 10;
const MAX_TERMS_WEIGHED = 20;
const MAX_TERMS_SEARCHED = 4;
const REACH = 25;

/**
 * Pages that share terms with this one, best first. A shared term counts for 1 / its number of pages. Candidates are
 * the page's neighbours in the lists of its rarest terms, so the work does not grow with the site.
 */
export async function relatedPages({ card, terms }: PageRoute, reading: Reading): Promise<TermMember[]> {
  const own = reading.config.taxonomies.flatMap((taxonomy) =>
    (terms[taxonomy.field] ?? []).map(({ slug }) => ({ taxonomy, slug })),
  );
  const counted = await Promise.all(
    own.slice(0, MAX_TERMS_WEIGHED).map(async (term) => ({
      ...term,
      count: (await findTerm(term.taxonomy, card.locale, term.slug, reading))?.count ?? 0,
    })),
  );
  const shared = counted.filter(({ count }) => count > 1).sort((a, b) => a.count - b.count);
  const weights = new Map(shared.map(({ taxonomy, slug, count }) => [`${taxonomy.field}/${slug}`, 1 / count]));
  const neighbours = await Promise.all(
    shared.slice(0, MAX_TERMS_SEARCHED).map(({ taxonomy, slug }) => {
      const position = taxonomy.sort === 'oldest' ? byOldest(card) : byNewest(card);
      return reading.around(lists.term(card.locale, taxonomy.field, slug), position, REACH);
    }),
  );
  return [...new Map(neighbours.flat().map((page) => [routeKey(page), page])).entries()]
    .map(([key, page]) => ({
      key,
      page,
      score: [...weights].reduce((sum, [term, weight]) => sum + (page.terms.includes(term) ? weight : 0), 0),
    }))
    .sort((a, b) => b.score - a.score || (b.page.date ?? 0) - (a.page.date ?? 0) || (a.key < b.key ? -1 : 1))
    .slice(0, MAX_RELATED)
    .map(({ page }) => page);
}
