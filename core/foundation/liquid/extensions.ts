import { type Context, type Hash, Drop as Keyword, type Liquid, Tag as LiquidTag } from 'liquidjs';
import type { Html } from '../html/html.ts';
import type { LiquidJsFilter } from './filters/call.ts';
import { box, unbox } from './runtime/box.ts';
import { renderOf } from './runtime/context.ts';
import type { Steps } from './runtime/driver.ts';
import type { Host } from './runtime/template.ts';
import { lengthOf, markupOf } from './runtime/values.ts';
import { readOptions } from './tags/options.ts';

/**
 * May return a promise. A string that it returns is text; `Html` is markup. Named arguments come last, as one object.
 * Captured values arrive as `Html`, so read strings with `textOf`.
 */
export type Filter<H> = (host: H, input: unknown, ...args: unknown[]) => unknown;

/**
 * A tag with no body, such as `{% seo title: false %}`. An option with no value is `true`, and quoted text before the
 * options is `name`.
 */
export type Tag<H> = (host: H, options: Record<string, unknown>) => Html | Promise<Html>;

export function extensionFilter<H extends Host>(filter: Filter<H>): LiquidJsFilter {
  return function (input, ...args) {
    const { host, budget } = renderOf(this.context);
    const positional: unknown[] = [];
    const named: [string, unknown][] = [];
    for (const [index, arg] of args.entries()) {
      // A named argument arrives as a pair, and only its token distinguishes it from a list of two items.
      if (Array.isArray(this.token.args[index]) && Array.isArray(arg))
        named.push([String(arg[0]), toExtensionValue(arg[1])]);
      else positional.push(toExtensionValue(arg));
    }
    if (named.length > 0) positional.push(Object.fromEntries(named));
    budget.handle(lengthOf(input));
    return box(filter(host as H, toExtensionValue(input), ...positional));
  };
}

export function extensionTag<H extends Host>(tag: Tag<H>): Liquid['tags'][string] {
  return class extends LiquidTag {
    readonly #name = /^\s*["']/.test(this.tokenizer.remaining()) ? this.tokenizer.readQuoted()?.content : undefined;
    readonly #options: Hash = readOptions(this.tokenizer, this.name);

    *render(context: Context): Steps<string> {
      const options = Object.entries(yield* this.#options.render(context)).map(([name, value]) => [
        name,
        toExtensionValue(value),
      ]);
      return markupOf(
        yield tag(renderOf(context).host as H, {
          ...(this.#name !== undefined && { name: this.#name }),
          ...Object.fromEntries(options),
        }),
      );
    }
  };
}

function toExtensionValue(value: unknown): unknown {
  const unboxed = unbox(value);
  return unboxed instanceof Keyword ? '' : unboxed;
}
