import { Drop as Keyword } from 'liquidjs';
import { Html } from '../../html/html.ts';
import { box, unbox } from '../runtime/box.ts';
import { checkListLength, checkTextLength } from '../runtime/budget.ts';
import { renderOf } from '../runtime/context.ts';
import { after } from '../runtime/driver.ts';
import { Drop } from '../runtime/drop.ts';
import { readKey } from '../runtime/read.ts';
import { contentsOf, isTruthy, lengthOf, markupOf, stringOf, textOf } from '../runtime/values.ts';
import { callLiquidJs, type LiquidJsFilter, type OwnFilter } from './call.ts';
import { DATE_FILTERS } from './dates.ts';
import { JSON_FILTERS } from './json.ts';
import { LIST_FILTERS } from './lists.ts';
import { QUERY_FILTERS } from './queries.ts';
import { REPLACE_FILTERS } from './replace.ts';
import { STRING_FILTERS } from './strings.ts';
import { TRUNCATE_FILTERS } from './truncate.ts';

const ARITHMETIC = 'abs at_least at_most ceil divided_by floor minus modulo plus round times to_integer';
const ENCODING = `base64_decode base64_encode cgi_escape hmac_sha256 number_of_words sha256 slugify uri_escape url_decode
  url_encode`;
/** These filters do not scan their input, so they are not charged by its length. Loops call them on growing values. */
const CONSTANT_TIME = new Set(['append', 'prepend', 'default', 'first', 'last', 'size']);

const plain = (value: unknown) => (value instanceof Html ? textOf(value) : value);

/** LiquidJS's filters that need nothing but plain values, and whose result is text or a number. */
function stockFilters(names: string, prepare: (input: unknown) => unknown): Record<string, OwnFilter> {
  const adapt = (name: string): OwnFilter => {
    return (call, input, ...args) => callLiquidJs(call, name, prepare(input), ...args.map(plain));
  };
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, adapt(name)]));
}

/** Filters that take a drop as it is. All others get the list or mapping that it stands for. */
const DROP_FILTERS: Record<string, OwnFilter> = {
  ...JSON_FILTERS,
  size: (_, input) => after(readKey(input, 'size'), (size) => size ?? 0),
  default: (_, input, fallback, ...named) => {
    const allowFalse = named.some(
      (pair) => Array.isArray(pair) && pair[0] === 'allow_false' && isTruthy(unbox(pair[1])),
    );
    if (input === false && allowFalse) return false;
    return after(contentsOf(input), (value) => {
      if (value instanceof Keyword) return fallback;
      const sized = typeof value === 'string' || value instanceof Html || Array.isArray(value);
      return (sized ? lengthOf(value) > 0 : isTruthy(value)) ? input : fallback;
    });
  },
};

const VALUE_FILTERS: Record<string, OwnFilter> = {
  ...stockFilters(ARITHMETIC, plain),
  ...stockFilters(ENCODING, textOf),
  ...STRING_FILTERS,
  ...REPLACE_FILTERS,
  ...TRUNCATE_FILTERS,
  ...LIST_FILTERS,
  ...QUERY_FILTERS,
  ...DATE_FILTERS,
  raw: (_, input) => (input instanceof Html ? input : new Html(rawMarkup(input))),
};

function rawMarkup(value: unknown): string {
  return Array.isArray(value) ? value.map(rawMarkup).join('') : stringOf(value).toString();
}

function handler(name: string, filter: OwnFilter, takesDrops: boolean): LiquidJsFilter {
  const metered = !CONSTANT_TIME.has(name);
  return function (boxed, ...boxedArgs) {
    const run = (input: unknown) => {
      renderOf(this.context).budget.handle(metered ? lengthOf(input) : 0);
      const result = filter(this, input, ...boxedArgs.map(unbox));
      if (Array.isArray(result)) checkListLength(result.length);
      else checkTextLength(lengthOf(result));
      return result;
    };
    const input = unbox(boxed);
    if (takesDrops || !(input instanceof Drop)) return box(run(input));
    return box(withContents(input, run));
  };
}

function* withContents(drop: Drop, run: (input: unknown) => unknown): Generator<unknown, unknown, unknown> {
  return run(yield contentsOf(drop));
}

/** A replacement for every filter of LiquidJS's. */
export const FILTERS: Record<string, LiquidJsFilter> = Object.fromEntries(
  Object.entries({ ...VALUE_FILTERS, ...DROP_FILTERS }).map(([name, filter]) => [
    name,
    handler(name, filter, name in DROP_FILTERS),
  ]),
);

/** LiquidJS calls this last on whatever `{{ }}`, `echo` or `cycle` writes. Despite the type, it accepts a promise. */
export const writeValue = function (this: ThisParameterType<LiquidJsFilter>, boxed: unknown) {
  const value = unbox(boxed);
  if (typeof value === 'string') renderOf(this.context).budget.handle(value.length);
  else if (Array.isArray(value)) renderOf(this.context).budget.spend(value.length);
  return value instanceof Drop ? after(contentsOf(value), markupOf) : markupOf(value);
} as (value: unknown) => string;
