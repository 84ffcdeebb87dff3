import type { Taxonomy } from '../../../foundation/config/config.ts';
import { lists } from '../../../foundation/release/lists.ts';
import type { SitemapEntry } from '../../../foundation/release/rows.ts';
import type { Address } from '../../../foundation/urls/address.ts';
import type { ReleaseReader } from '../../site/release-reader.ts';
import { findTerm, listedTerms, termAddress } from '../../site/terms.ts';

/** A run of entries that is counted without being read. Some of those counted may prove to have no page. */
interface Run {
  count: number;
  slice(offset: number, limit: number): Promise<SitemapEntry[]>;
}

/** All that a sitemap may list, as one run: pages and folders, then each taxonomy's index and terms. */
export async function sitemapEntries(reader: ReleaseReader): Promise<Run> {
  const { locales, taxonomies } = reader.config;
  const [count, ofTerms] = await Promise.all([
    reader.count(lists.sitemap()),
    Promise.all(locales.supported.flatMap((locale) => taxonomies.map((each) => taxonomyRuns(each, locale, reader)))),
  ]);
  return joined([{ count, slice: (offset, limit) => reader.list(lists.sitemap(), limit, offset) }, ...ofTerms.flat()]);
}

function joined(runs: Run[]): Run {
  return {
    count: runs.reduce((sum, run) => sum + run.count, 0),
    async slice(offset, limit) {
      let start = 0;
      const slices = runs.map((run) => {
        const from = Math.max(0, offset - start);
        const to = Math.min(run.count, offset + limit - start);
        start += run.count;
        return from < to ? run.slice(from, to - from) : [];
      });
      return (await Promise.all(slices)).flat();
    },
  };
}

async function taxonomyRuns(taxonomy: Taxonomy, locale: string, reader: ReleaseReader): Promise<Run[]> {
  const { field, path, minCount } = taxonomy;
  const list = lists.terms(locale, field);
  const count = await reader.count(list);
  const index = async () => {
    const exists = minCount === 1 || (await listedTerms(taxonomy, locale, reader)).length > 0;
    return exists ? unlessTaken({ locale, path }, reader) : [];
  };
  const term = async (slug: string) => {
    const exists = minCount === 1 || ((await findTerm(taxonomy, locale, slug, reader))?.count ?? 0) >= minCount;
    return exists ? unlessTaken(termAddress(taxonomy, locale, slug), reader) : [];
  };
  const terms = async (offset: number, limit: number) => {
    const summaries = await reader.list(list, limit, offset);
    return (await Promise.all(summaries.map(({ slug }) => term(slug)))).flat();
  };
  return [
    { count: Math.min(count, 1), slice: index },
    { count, slice: terms },
  ];
}

/** A page at a term's address is shown in its place, and decides for itself whether it is listed. */
async function unlessTaken(address: Address, reader: ReleaseReader): Promise<Address[]> {
  return (await reader.route(address)) ? [] : [address];
}
