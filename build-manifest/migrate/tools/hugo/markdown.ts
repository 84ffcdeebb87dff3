import { valueAt } from '../../../../core/build/dialects/values/values.ts';
import type { Json } from '../../../../core/foundation/json/json.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import type { Page } from './pages.ts';
import type { Settings } from './settings.ts';

export function markdownOf({ config }: Settings, pages: Page[]): NewConfig['markdown'] {
  const goldmark = valueAt(config, 'markup', 'goldmark');
  const typographer = valueAt(goldmark, 'extensions', 'typographer');
  // Themes that typeset in the browser have a switch of one of these names.
  const asksForMath = (holder: Json | undefined) =>
    ['math', 'katex', 'mathjax'].some((key) => valueAt(holder, key) === true);
  const hasMath =
    valueAt(goldmark, 'extensions', 'passthrough', 'enable') === true ||
    [valueAt(config, 'params'), ...pages.flatMap(({ fields }) => [fields, fields.params])].some(asksForMath);
  return {
    dialects: ['hugo'],
    typographer: (typographer !== false && valueAt(typographer, 'disable') !== true) || undefined,
    breaks: valueAt(goldmark, 'renderer', 'hardwraps') === true || undefined,
    math: hasMath,
  };
}
