import { Context, Drop, defaultOperators, filters, Liquid, type Operators, toValue } from 'liquidjs';
import type { LiquidJsFilter } from '../../../foundation/liquid/filters/call.ts';
import type { Work } from './work.ts';

/** Characters and list items that LiquidJS's own filters and ranges may allocate for one page. */
const MAX_ALLOCATED = 5_000_000;

export type PageFilter = (input: unknown, ...args: unknown[]) => unknown;

/** An object whose values are found when a template reads them. `whole` stands for the object itself. */
export class Lookup extends Drop {
  readonly #find: (name: string) => unknown;
  readonly #whole: () => unknown;

  constructor(find: (name: string) => unknown, whole: () => unknown = () => '') {
    super();
    this.#find = find;
    this.#whole = whole;
  }

  override liquidMethodMissing(name: string | number): unknown {
    return this.#find(String(name));
  }

  override valueOf(): unknown {
    return this.#whole();
  }
}

export interface EngineOptions {
  work: Work;
  globals: Lookup;
  filters: Record<string, PageFilter>;
  /** Empty text and zero count as false. */
  jsTruthy: boolean;
}

/** LiquidJS with no files, no clock and no chance, whose filters and operators pay for what they handle. */
export function createEngine({ work, globals, jsTruthy, filters: own }: EngineOptions): {
  liquid: Liquid;
  context: Context;
} {
  const liquid = new Liquid({
    templates: {},
    globals,
    jsTruthy,
    jekyllWhere: true,
    groupedExpressions: true,
    ownPropertyOnly: true,
    operators: meteredOperators(work),
    memoryLimit: MAX_ALLOCATED,
    locale: 'en',
  });
  for (const [name, filter] of Object.entries({ ...filters, ...own })) {
    if (typeof filter === 'function' && name !== 'sample') liquid.registerFilter(name, metered(name, filter, work));
    else liquid.unregisterFilter(name);
  }
  const context = new Context({}, liquid.options, { sync: true }, { liquid });
  // LiquidJS asks this for each part and each turn of a loop. Its own answer depends on the clock.
  context.renderLimit.check = () => work.spend(1);
  return { liquid, context };
}

function metered(name: string, filter: LiquidJsFilter, work: Work): LiquidJsFilter {
  return function* (input, ...args) {
    const value = toValue(input);
    // These run an expression for each item.
    const times = name.endsWith('_exp') && Array.isArray(value) ? value.length * 4 : 1;
    const result: unknown = yield filter.call(this, work.handle(value), ...work.handle(args, times));
    return work.handle(result);
  };
}

function meteredOperators(work: Work): Operators {
  const entries = Object.entries(defaultOperators).map(([name, operator]) => {
    const run = (...operands: unknown[]) => {
      // The last is the context.
      if (!/^(and|or|not)$/.test(name)) work.handle(operands.slice(0, -1));
      return Reflect.apply(operator, undefined, operands);
    };
    return [name, run];
  });
  return Object.fromEntries(entries);
}

/** As an output shows a value. */
export function textOf(value: unknown): string {
  const plain: unknown = toValue(value);
  if (Array.isArray(plain)) return plain.map(textOf).join('');
  return typeof plain === 'object' && plain !== null ? JSON.stringify(plain) : String(plain ?? '');
}
