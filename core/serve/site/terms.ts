import type { Taxonomy } from '../../shared/config/config.ts';
import { lists } from '../../shared/release/lists.ts';
import type { Term, TermCard } from '../../shared/release/rows.ts';
import type { Address } from '../../shared/urls/address.ts';
import type { Reading } from './release-reader.ts';

const MAX_TERMS = 5000;

export interface CountedTerm extends Term {
  count: number;
}

export function termAddress(taxonomy: Taxonomy, locale: string, slug: string): Address {
  return { locale, path: `${taxonomy.path}/${slug}` };
}

/** A term with its number of visible pages, if it has any. */
export async function findTerm(
  taxonomy: Taxonomy,
  locale: string,
  slug: string,
  reading: Reading,
): Promise<CountedTerm | undefined> {
  const card = await reading.member(lists.terms(locale, taxonomy.field), slug);
  return card && counted(card, taxonomy, locale, reading);
}

/** The terms that have enough visible pages for a page of their own. */
export async function listedTerms(taxonomy: Taxonomy, locale: string, reading: Reading): Promise<CountedTerm[]> {
  const cards = await reading.list(lists.terms(locale, taxonomy.field), MAX_TERMS);
  const terms = await Promise.all(cards.map((card) => counted(card, taxonomy, locale, reading)));
  return terms.filter((term) => term.count >= taxonomy.minCount);
}

async function counted(
  { name, slug, count, whole }: TermCard,
  { field }: Taxonomy,
  locale: string,
  reading: Reading,
): Promise<CountedTerm> {
  const allVisible = !whole || (whole[0] < whole[1] && reading.moment.sees([whole]));
  return { name, slug, count: allVisible ? count : await reading.count(lists.term(locale, field, slug)) };
}
