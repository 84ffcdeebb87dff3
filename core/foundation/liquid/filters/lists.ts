import { escapeHtml, Html } from '../../html/html.ts';
import { checkTextLength } from '../runtime/budget.ts';
import { identityOf } from '../runtime/compare.ts';
import { renderOf } from '../runtime/context.ts';
import { after } from '../runtime/driver.ts';
import {
  concatenate,
  contentsOf,
  isMapping,
  lengthOf,
  like,
  listOf,
  numberOf,
  stringOf,
  textOf,
} from '../runtime/values.ts';
import { callLiquidJs, type FilterCall, type OwnFilter } from './call.ts';

const weights = new WeakMap<readonly unknown[], number>();

/** The characters that a value keeps alive. A list in a list counts double, which bounds the nesting as well. */
function weightOf(value: unknown): number {
  if (!Array.isArray(value)) return 1 + lengthOf(value);
  let weight = weights.get(value);
  weight ??= value.reduce<number>((sum, item) => sum + weightOf(item) * (Array.isArray(item) ? 2 : 1), 1);
  weights.set(value, weight);
  return weight;
}

function combined(call: FilterCall, left: readonly unknown[], right: readonly unknown[]): unknown[] {
  const weight = weightOf(left) + weightOf(right);
  checkTextLength(weight);
  renderOf(call.context).budget.handle(right.length);
  const list = left.concat(right);
  weights.set(list, weight);
  return list;
}

function joined(
  call: FilterCall,
  items: readonly unknown[],
  separatorBefore: (index: number) => unknown,
): string | Html {
  const parts: (string | Html)[] = [];
  let length = 0;
  for (const [index, item] of items.entries()) {
    const separator = index === 0 ? '' : stringOf(separatorBefore(index));
    const text = stringOf(item);
    length += lengthOf(separator) + lengthOf(text);
    checkTextLength(length);
    parts.push(separator, text);
  }
  renderOf(call.context).budget.spend(items.length);
  return concatenate(parts);
}

const slice: OwnFilter = (call, input, start, length) => {
  const range = [numberOf(start), numberOf(length ?? 1)];
  if (Array.isArray(input) || input === undefined || input === null)
    return callLiquidJs(call, 'slice', input, ...range);
  const text = textOf(callLiquidJs(call, 'slice', textOf(input), ...range));
  // A slice may end anywhere in a tag, so it is never markup.
  return input instanceof Html ? like(input, escapeHtml(text)) : text;
};

function itemAtEnd(index: 0 | -1): OwnFilter {
  return (call, input) => {
    if (Array.isArray(input)) return input.at(index);
    if (isMapping(input)) return Object.entries(input).at(index);
    renderOf(call.context).budget.handle(lengthOf(input));
    return lengthOf(input) > 0 ? slice(call, input, index) : undefined;
  };
}

export const LIST_FILTERS: Record<string, OwnFilter> = {
  slice,
  first: itemAtEnd(0),
  last: itemAtEnd(-1),
  join: (call, input, separator) => joined(call, listOf(input), () => separator ?? ' '),
  array_to_sentence_string: (call, input, connector = 'and') => {
    const items = listOf(input);
    const final = [items.length > 2 ? ', ' : ' ', connector, ' '];
    return joined(call, items, (index) => (index === items.length - 1 ? final : ', '));
  },
  concat: (call, input, more) => after(contentsOf(more), (list) => combined(call, listOf(input), listOf(list))),
  push: (call, input, item) => combined(call, listOf(input), [item]),
  unshift: (call, input, item) => combined(call, [item], listOf(input)),
  pop: (_, input) => listOf(input).slice(0, -1),
  shift: (_, input) => listOf(input).slice(1),
  reverse: (_, input) => listOf(input).toReversed(),
  compact: (_, input) => listOf(input).filter((item) => item !== undefined && item !== null),
  sample: (call, input, count = 1) => {
    renderOf(call.context).budget.spend(listOf(input).length * 4);
    return callLiquidJs(call, 'sample', listOf(input), numberOf(count));
  },
  uniq: (call, input) => {
    const seen = new Set<unknown>();
    renderOf(call.context).budget.spend(listOf(input).length);
    return listOf(input).filter((item) => {
      const identity = identityOf(item);
      if (seen.has(identity)) return false;
      seen.add(identity);
      return true;
    });
  },
};
