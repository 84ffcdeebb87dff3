import { upwardFrom } from '../../../foundation/files/names.ts';
import { type List, lists } from '../../../foundation/release/lists.ts';
import type { PageSummary } from '../../../foundation/release/rows.ts';
import type { RenderScope } from '../../site/render-scope.ts';
import { taxonomyView } from '../../site/view.ts';

/** A list in the reader's locale. Where that is empty and `fallback` is `show`, the default locale's stands in. */
export async function summariesForReader(
  listIn: (locale: string) => List<PageSummary>,
  limit: number,
  { reader, locale }: RenderScope,
): Promise<PageSummary[]> {
  const { default: defaultLocale, fallback } = reader.config.locales;
  const summaries = await reader.list(listIn(locale), limit);
  if (summaries.length > 0 || fallback !== 'show' || locale === defaultLocale) return summaries;
  return reader.list(listIn(defaultLocale), limit);
}

/** What stands at a node in the reader's locale, else in `locale`. */
export async function summaryAt(node: string, locale: string, scope: RenderScope): Promise<PageSummary | undefined> {
  for (const each of new Set([scope.locale, locale])) {
    const [summary] = await scope.reader.list(lists.node(each, node), 1);
    if (summary) return summary;
  }
  // A taxonomy's index has no row, and only its terms lie below it.
  const { taxonomy, term } = scope.view;
  return term && taxonomy?.path === `/${node}`
    ? (await taxonomyView(taxonomy, locale, scope.reader)).summary
    : undefined;
}

/** From the home page down to the page's parent. */
export async function summariesAbove({ node, locale }: PageSummary, scope: RenderScope): Promise<PageSummary[]> {
  const above = upwardFrom(node).slice(1).reverse();
  return (await Promise.all(above.map((each) => summaryAt(each, locale, scope)))).filter(
    (summary) => summary !== undefined,
  );
}
