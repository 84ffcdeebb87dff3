import { type Context, Drop as Keyword, type Operators } from 'liquidjs';
import { unbox } from './box.ts';
import { contains, equals, order } from './compare.ts';
import { type Render, renderOf } from './context.ts';
import { after } from './driver.ts';
import { Drop } from './drop.ts';
import { contentsOf, isTruthy } from './values.ts';

type Verdict = boolean | Promise<boolean>;

/** `==`, which loads what a drop stands for only when the answer depends on it. */
export function same(left: unknown, right: unknown, render: Render): Verdict {
  if (right instanceof Drop && !(left instanceof Drop)) return same(right, left, render);
  const needsContents = left instanceof Drop && (right instanceof Keyword || Array.isArray(right));
  if (!needsContents) return equals(left, right, render);
  return after(contentsOf(left), (contents) => equals(contents, right, render)) as Verdict;
}

function binary(test: (left: unknown, right: unknown, render: Render) => unknown) {
  return (left: unknown, right: unknown, context: Context) =>
    test(unbox(left), unbox(right), renderOf(context)) as Verdict;
}

/** LiquidJS's operators know nothing of markup, dates or our drops, and each costs several generators. */
export const OPERATORS: Operators = {
  '==': binary(same),
  '!=': binary((left, right, render) => after(same(left, right, render), (isSame) => !isSame)),
  '<': binary((left, right, render) => order(left, right, render) < 0),
  '>': binary((left, right, render) => order(left, right, render) > 0),
  '<=': binary((left, right, render) => order(left, right, render) <= 0),
  '>=': binary((left, right, render) => order(left, right, render) >= 0),
  contains: binary((left, right, render) => after(contentsOf(left), (whole) => contains(whole, right, render))),
  and: binary((left, right) => isTruthy(left) && isTruthy(right)),
  or: binary((left, right) => isTruthy(left) || isTruthy(right)),
  not: (value: unknown) => !isTruthy(unbox(value)),
};
