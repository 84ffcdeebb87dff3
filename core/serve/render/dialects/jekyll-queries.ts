import { Html } from '../../../foundation/html/html.ts';
import { type Filter, textOf } from '../../../foundation/liquid/engine.ts';
import { Budget } from '../../../foundation/liquid/runtime/budget.ts';
import { readPath } from '../../../foundation/liquid/runtime/read.ts';
import { contentsOf, isMapping, listOf, numberOf } from '../../../foundation/liquid/runtime/values.ts';
import type { SiteHost } from '../../site/render-scope.ts';

const budgets = new WeakMap<SiteHost, Budget>();

/** The list filters whose meaning in Jekyll is not Liquid's. */
export const jekyllQueries: Record<string, Filter<SiteHost>> = {
  jekyll_where: where,
  jekyll_find: async (host, input, key, wanted) => (await where(host, input, key, wanted))[0],

  /** Items with no key come first, unless the second argument is `last`. */
  async jekyll_sort(host, input, key, nils) {
    const contents = await contentsOf(input);
    const items = isMapping(contents) ? Object.entries(contents) : listOf(contents);
    const keys = await keysOf(items, key, host);
    const rows = items.map((item, index) => ({ item, key: sortKey(keys[index], key !== undefined) }));
    const missing = textOf(nils) === 'last' ? 1 : -1;
    rows.sort(({ key: a }, { key: b }) => {
      if (a === undefined || b === undefined) return missing * (Number(a === undefined) - Number(b === undefined));
      return Number(a > b) - Number(a < b);
    });
    return rows.map(({ item }) => item);
  },

  /** Follows `group_by`, whose groups have a `size` in Jekyll, and text for names unless an expression made them. */
  jekyll_groups: (_, groups, namesAreText) =>
    listOf(groups)
      .filter(isMapping)
      .map(({ name, items }) => ({
        name: namesAreText ? textOf(name) : name,
        items,
        size: listOf(items).length,
      })),

  async jekyll_pop(_, input, count = 1) {
    const items = listOf(await contentsOf(input));
    return items.slice(0, Math.max(0, items.length - numberOf(count)));
  },

  jekyll_shift: async (_, input, count = 1) => listOf(await contentsOf(input)).slice(numberOf(count)),
};

/** Values are compared as text, and a list matches if any of its items does. */
async function where(host: SiteHost, input: unknown, key: unknown, wanted: unknown): Promise<unknown[]> {
  const contents = await contentsOf(input);
  const items = isMapping(contents) ? Object.values(contents) : listOf(contents);
  const keys = await keysOf(items, key, host);
  const text = textOf(wanted);
  const matches = (value: unknown) => {
    if (wanted === undefined || wanted === null) return value === undefined || value === null;
    return text === '' ? textOf(value) === '' : listOf(value).some((each) => textOf(each) === text);
  };
  return items.filter((_, index) => matches(keys[index]));
}

function keysOf(items: readonly unknown[], key: unknown, host: SiteHost): unknown[] | Promise<unknown[]> {
  // The engine charges an extension only for copying its input, which is far less than this work.
  const budget = budgets.get(host) ?? new Budget();
  budgets.set(host, budget);
  budget.spend(items.length);
  const path = textOf(key).split('.').filter(Boolean);
  const keys = items.map((item) => readPath(item, path));
  return keys.some((each) => each instanceof Promise) ? Promise.all(keys) : keys;
}

function sortKey(value: unknown, readsNumbers: boolean): string | number | undefined {
  if (value === undefined || value === null) return undefined;
  if (Array.isArray(value)) return sortKey(value[0], readsNumbers);
  if (typeof value === 'number' || value instanceof Date) return Number(value);
  const text = value instanceof Html ? value.markup : textOf(value);
  return readsNumbers && /^-?\d+(?:\.\d+)?$/.test(text) ? Number(text) : text;
}
