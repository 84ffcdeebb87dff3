import type { TransformedPage } from '../../compile/markdown/dialect.ts';

/** A transform runs for each run of a page's tokens. This keeps it from reading the whole page again for each. */
export function oncePerPage<Value>(read: (markdown: string) => Value): (page: TransformedPage) => Value {
  const known = new WeakMap<TransformedPage, Value>();
  return (page) => {
    const value = known.get(page) ?? read(page.markdown);
    known.set(page, value);
    return value;
  };
}
