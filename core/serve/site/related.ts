import { byNewest, byOldest, lists } from '../../foundation/release/lists.ts';
import { type PageRoute, routeKey, type TermMember } from '../../foundation/release/rows.ts';
import type { ReleaseReader } from './release-reader.ts';
import { findTerm } from './terms.ts';

const MAX_RELATED = 10;
const MAX_TERMS_WEIGHED = 20;
const MAX_TERMS_SEARCHED = 4;
const REACH = 15;

/**
 * Pages that share terms with this one, best first. Each shared term scores 1 divided by its number of pages. So that
 * the work does not grow with the site, the only candidates are the page's neighbours in the lists of its rarest terms,
 * and no more lists are read than are needed to find enough.
 */
export async function relatedPages({ card: summary, terms }: PageRoute, reader: ReleaseReader): Promise<TermMember[]> {
  const pageTerms = reader.config.taxonomies.flatMap((taxonomy) =>
    (terms[taxonomy.field] ?? []).map(({ slug }) => ({ taxonomy, slug })),
  );
  const counted = await Promise.all(
    pageTerms.slice(0, MAX_TERMS_WEIGHED).map(async (term) => ({
      ...term,
      count: (await findTerm(term.taxonomy, summary.locale, term.slug, reader))?.count ?? 0,
    })),
  );
  const shared = counted.filter(({ count }) => count > 1).sort((a, b) => a.count - b.count);
  const weights = shared.map(({ taxonomy, slug, count }) => [`${taxonomy.field}/${slug}`, 1 / count] as const);
  const searched = shared
    .slice(0, MAX_TERMS_SEARCHED)
    .filter((_, index) => shared.slice(0, index).reduce((sum, { count }) => sum + count - 1, 0) < MAX_RELATED);
  const neighbours = await Promise.all(
    searched.map(({ taxonomy, slug, count }) => {
      const position = taxonomy.sort === 'oldest' ? byOldest(summary) : byNewest(summary);
      const reach = count <= 2 * REACH ? count : REACH;
      return reader.around(lists.term(summary.locale, taxonomy.field, slug), position, reach);
    }),
  );
  const [only = []] = neighbours;
  const pages =
    neighbours.length > 1 ? [...new Map(neighbours.flat().map((page) => [routeKey(page), page])).values()] : only;
  const scoreOf = (page: TermMember) =>
    weights.reduce((sum, [term, weight]) => sum + (page.terms.includes(term) ? weight : 0), 0);
  return pages
    .map((page) => ({ page, score: scoreOf(page), date: page.date ?? 0 }))
    .sort((a, b) => b.score - a.score || b.date - a.date || (routeKey(a.page) < routeKey(b.page) ? -1 : 1))
    .slice(0, MAX_RELATED)
    .map(({ page }) => page);
}
