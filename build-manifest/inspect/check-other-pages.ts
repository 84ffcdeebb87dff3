import { WILL_FAIL } from '../../core/build/templates/late-failures.ts';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import { lists } from '../../core/foundation/release/lists.ts';
import { canonicalPath } from '../../core/foundation/urls/address.ts';
import { SEARCH_PATH } from '../../core/foundation/urls/search-query.ts';
import { answer } from '../../core/serve/answer/answer.ts';
import { ReleaseReader } from '../../core/serve/site/release-reader.ts';
import type { Site } from '../../core/serve/site/site.ts';

/** Enough for a page of results to have one before it and one after it. */
const HITS = 25;

/** Whether a warning of the build is about Liquid that fails as soon as a page reaches it. */
export function failsForVisitor({ code }: Problem): boolean {
  return code === WILL_FAIL || code === 'PARTIAL_MISSING';
}

/** Renders what no link leads to: each locale's 404 page, and its search page with results and without. */
export async function checkOtherPages(site: Site): Promise<Problem[]> {
  const { config } = site.release.root;
  const failures: Problem[] = [];
  for (const locale of config.locales.supported) {
    const pathOf = (path: string) => canonicalPath({ locale, path }, config);
    const pages = await new ReleaseReader(site).list(lists.children(locale, ''), 3);
    const hits = pages.map((summary) => ({ summary, excerpt: summary.title }));
    const finding: Site = { ...site, search: async () => ({ hits, total: HITS, current: true }) };
    const path = pathOf(SEARCH_PATH);
    const answers = {
      'the 404 page': await answer({ path: pathOf('/no/page/has/this/path') }, site),
      'the search page': await answer({ path }, site),
      'a search with no results': await answer({ path, query: new URLSearchParams('q=word') }, site),
      'a search with results': await answer({ path, query: new URLSearchParams('q=word&page=2') }, finding),
    };
    for (const [name, { failure }] of Object.entries(answers)) {
      if (failure) failures.push({ ...failure, message: `${failure.message} (on ${name})` });
    }
  }
  return failures;
}

/** `problems`, without those at a place that one of `known` or an earlier one has. */
export function atNewPlaces(problems: Problem[], known: Problem[]): Problem[] {
  const placeOf = ({ file, line }: Problem) => `${file}:${line}`;
  const places = new Set(known.filter(({ code }) => code !== 'LINK_BROKEN').map(placeOf));
  return problems.filter((problem) => !places.has(placeOf(problem)) && places.add(placeOf(problem)));
}
