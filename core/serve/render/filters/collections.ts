import { Html } from '../../../foundation/html/html.ts';
import { isJsonObject } from '../../../foundation/json/json.ts';
import { Drop, type Filter, textOf } from '../../../foundation/liquid/engine.ts';
import { EdgefoldError } from '../../../foundation/problems/problem.ts';
import { referrersOf } from '../../site/find-entries.ts';
import type { SiteHost } from '../../site/render-scope.ts';
import { MAX_ITEMS } from '../../site/render-scope.ts';
import { renderInsert } from '../body/inserts.ts';
import { PageDrop, pageDrops } from '../drops/page.ts';

export const collectionFilters: Record<string, Filter<SiteHost>> = {
  /** `author | referenced_by: 'posts'` */
  async referenced_by({ scope }, entry, collection) {
    const route = entry instanceof PageDrop ? await entry.route() : undefined;
    return pageDrops(
      route ? await referrersOf(route, textOf(collection), scope.locale, MAX_ITEMS, scope.reader) : [],
      scope,
    );
  },

  /** Renders each item with `_blocks/NAME`, which gets the item as `block`. */
  async render_blocks({ scope }, blocks) {
    let markup = '';
    for (const [index, block] of [blocks].flat().entries()) {
      let name: unknown;
      if (block instanceof Drop) name = await block.liquidMethodMissing('_block');
      else if (isJsonObject(block)) name = block._block;
      if (typeof name !== 'string') continue;
      const row = scope.cascade.within('_blocks', name);
      if (!row)
        throw new EdgefoldError({
          code: 'BLOCK_UNKNOWN',
          message: `There is no block named "${name}"`,
          remedy: `Add _blocks/${name}.liquid to the templates.`,
        });
      markup += (await renderInsert(row, { block, index }, scope)).markup;
    }
    return new Html(markup);
  },
};
