import type { Taxonomy } from '../../foundation/config/config.ts';
import { lists } from '../../foundation/release/lists.ts';
import type { Term, TermSummary } from '../../foundation/release/rows.ts';
import type { Address } from '../../foundation/urls/address.ts';
import type { ReleaseReader } from './release-reader.ts';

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
  reader: ReleaseReader,
): Promise<CountedTerm | undefined> {
  const summary = await reader.member(lists.terms(locale, taxonomy.field), slug);
  return summary && counted(summary, taxonomy, locale, reader);
}

/** The terms that have enough visible pages for a page of their own. */
export async function listedTerms(taxonomy: Taxonomy, locale: string, reader: ReleaseReader): Promise<CountedTerm[]> {
  const summaries = await reader.list(lists.terms(locale, taxonomy.field), MAX_TERMS);
  const terms = await Promise.all(summaries.map((summary) => counted(summary, taxonomy, locale, reader)));
  return terms.filter((term) => term.count >= taxonomy.minCount);
}

async function counted(
  { name, slug, count, whole }: TermSummary,
  { field }: Taxonomy,
  locale: string,
  reader: ReleaseReader,
): Promise<CountedTerm> {
  const allVisible = !whole || (whole[0] < whole[1] && reader.moment.sees([whole]));
  return { name, slug, count: allVisible ? count : await reader.count(lists.term(locale, field, slug)) };
}
