import { upwardFrom } from '../../../shared/files/names.ts';
import { type List, lists } from '../../../shared/release/lists.ts';
import type { Card } from '../../../shared/release/rows.ts';
import type { Scene } from '../../site/render-scope.ts';
import { taxonomyView } from '../../site/view.ts';

/** A list in the reader's locale. Where that is empty and `fallback` is `show`, the default locale's stands in. */
export async function readersCards(
  listIn: (locale: string) => List<Card>,
  limit: number,
  { reading, locale }: Scene,
): Promise<Card[]> {
  const { default: standard, fallback } = reading.config.locales;
  const own = await reading.list(listIn(locale), limit);
  return own.length > 0 || fallback !== 'show' || locale === standard ? own : reading.list(listIn(standard), limit);
}

/** What stands at a node in the reader's locale, else in `locale`. */
export async function cardAt(node: string, locale: string, scene: Scene): Promise<Card | undefined> {
  for (const each of new Set([scene.locale, locale])) {
    const [card] = await scene.reading.list(lists.node(each, node), 1);
    if (card) return card;
  }
  // A taxonomy's index has no row, and only its terms lie below it.
  const { taxonomy, term } = scene.view;
  return term && taxonomy?.path === `/${node}` ? (await taxonomyView(taxonomy, locale, scene.reading)).card : undefined;
}

/** From the home page down to the card's parent. */
export async function cardsAbove({ node, locale }: Card, scene: Scene): Promise<Card[]> {
  const above = upwardFrom(node).slice(1).reverse();
  return (await Promise.all(above.map((each) => cardAt(each, locale, scene)))).filter((card) => card !== undefined);
}
