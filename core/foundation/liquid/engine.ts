import { Liquid } from 'liquidjs';
import { Html } from '../html/html.ts';
import { extensionFilter, extensionTag, type Filter, type Tag } from './extensions.ts';
import { FILTERS, writeValue } from './filters/table.ts';
import { Render, TemplateContext } from './runtime/context.ts';
import { drive } from './runtime/driver.ts';
import { OPERATORS } from './runtime/operators.ts';
import { parseTemplate } from './runtime/parser.ts';
import { withPosition } from './runtime/position.ts';
import { MarkupBuffer, renderParts } from './runtime/renderer.ts';
import type { Host, Template } from './runtime/template.ts';
import { TAGS } from './tags/table.ts';

export { partialsOf } from './partial-uses.ts';
export { Drop } from './runtime/drop.ts';
export { textOf } from './runtime/values.ts';
export type { Filter, Host, Tag, Template };

/**
 * Liquid with escaping on, lazy data and bounded work. It keeps nothing between renders.
 *
 * @example
 * const engine = new Engine({ filters: { shout: (host, input) => `${textOf(input)}!` } });
 * const html = await engine.render(engine.parse('{{ page.title | shout }}', 'page.liquid'), host);
 */
export class Engine<H extends Host> {
  /** The extensions, as `filter NAME` and `tag NAME`. */
  readonly extensions: string[] = [];
  readonly #usedExtensions = new Set<string>();
  readonly #liquid = new Liquid({
    strictFilters: true,
    operators: OPERATORS,
    outputEscape: writeValue,
    // Unused, but without it LiquidJS starts `Intl` to find the machine's locale, which takes many milliseconds.
    locale: 'en',
  });

  constructor({
    filters = {},
    tags = {},
  }: { filters?: Record<string, Filter<H>>; tags?: Record<string, Tag<H>> } = {}) {
    const liquid = this.#liquid;
    liquid.renderer.renderTemplates = renderParts;
    Object.assign(liquid.filters, FILTERS);
    Object.assign(liquid.tags, TAGS);
    for (const [name, filter] of Object.entries(filters))
      this.#addExtension(liquid.filters, 'filter', name, extensionFilter(filter));
    for (const [name, tag] of Object.entries(tags)) this.#addExtension(liquid.tags, 'tag', name, extensionTag(tag));
  }

  /** Throws an `EdgefoldError` that has the line and column of the mistake. */
  parse(source: string, file: string): Template {
    this.#usedExtensions.clear();
    return { ...parseTemplate(source, file, this.#liquid), needs: [...this.#usedExtensions].sort() };
  }

  /**
   * `scope` is visible in `template` and in partials that it opens with `include`, but not with `render`. A mistake is
   * thrown as an `EdgefoldError` that points into the innermost template. Any other error from a drop, filter or tag is
   * rethrown unchanged.
   */
  async render(template: Template, host: H, scope: object = {}): Promise<Html> {
    const render = new Render(host, this.#liquid);
    const output = new MarkupBuffer();
    try {
      await drive(renderParts(template.parts, new TemplateContext(render, scope), output), render.budget);
    } catch (error) {
      throw withPosition(error, render.at);
    }
    return new Html(output.buffer);
  }

  /** LiquidJS looks each filter and tag up as it parses, which shows what a template needs. */
  #addExtension(table: object, kind: string, name: string, extension: unknown): void {
    const need = `${kind} ${name}`;
    this.extensions.push(need);
    Object.defineProperty(table, name, {
      enumerable: true,
      get: () => {
        this.#usedExtensions.add(need);
        return extension;
      },
    });
  }
}
