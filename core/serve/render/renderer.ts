import type { DesignRow } from '../../foundation/cascade/cascade.ts';
import { Captured, Html } from '../../foundation/html/html.ts';
import { Engine, type Filter, type Tag, type Template, textOf } from '../../foundation/liquid/engine.ts';
import { markupOf } from '../../foundation/liquid/runtime/values.ts';
import { inHook } from '../../foundation/plugins/hook.ts';
import type { Plugin, RenderContext } from '../../foundation/plugins/plugin.ts';
import { urlOf } from '../../foundation/urls/address.ts';
import { visitedAddress } from '../site/find-page.ts';
import type { RenderScope, SiteHost } from '../site/render-scope.ts';
import { jekyllFilters } from './dialects/jekyll-filters.ts';
import { collectionFilters } from './filters/collections.ts';
import { localizationFilters } from './filters/localization.ts';
import { queryFilters } from './filters/queries.ts';
import { textFilters } from './filters/text.ts';
import { formTag } from './form-tag.ts';
import { hostOf } from './host.ts';
import { seoTag } from './seo/seo-tag.ts';

/** Liquid with Edgefold's filters and tags, and a site's plugins. The build checks templates with one too. */
export class Renderer {
  readonly plugins: readonly Plugin[];
  readonly engine: Engine<SiteHost>;
  readonly #parsed = new WeakMap<DesignRow, Template>();
  readonly #parsedForJekyll = new WeakMap<DesignRow, Template>();

  constructor(plugins: readonly Plugin[] = []) {
    const filters: Record<string, Filter<SiteHost>> = {
      ...localizationFilters,
      ...queryFilters,
      ...textFilters,
      ...collectionFilters,
      ...jekyllFilters,
    };
    const tags: Record<string, Tag<SiteHost>> = { seo: seoTag, form: formTag };
    for (const plugin of plugins) {
      for (const [name, filter] of Object.entries(plugin.filters ?? {})) {
        filters[name] = ({ scope }, input, ...args) =>
          inHook(plugin, `the filter ${name}`, () =>
            filter.call(renderContext(scope), plain(input), ...args.map(plain)),
          );
      }
      for (const [name, tag] of Object.entries(plugin.tags ?? {})) {
        tags[name] = async ({ scope }, options) =>
          new Html(markupOf(await inHook(plugin, `the tag ${name}`, () => tag.call(renderContext(scope), options))));
      }
    }
    this.plugins = plugins;
    this.engine = new Engine({ filters, tags });
  }

  /** Renders a template within a page. `variables` are added to those that every template has. */
  render(template: Template, scope: RenderScope, variables: Map<string, unknown>): Promise<Html> {
    return this.engine.render(template, hostOf(scope, variables));
  }

  templateOf(row: DesignRow | undefined, withinJekyll = false): Template | undefined {
    if (row?.value.kind !== 'template') return undefined;
    const jekyllSource = withinJekyll ? row.value.jekyllSource : undefined;
    const parsed = jekyllSource ? this.#parsedForJekyll : this.#parsed;
    const template = parsed.get(row) ?? this.engine.parse(jekyllSource ?? row.value.source, row.key);
    parsed.set(row, template);
    return template;
  }
}

export function renderContext(scope: RenderScope): RenderContext {
  return {
    url: urlOf(visitedAddress(scope), scope.reader.config, scope.pageNumber),
    locale: scope.locale,
    // A copy, since the original is shared with every later request.
    get fields() {
      return structuredClone(scope.view.route?.fields ?? {});
    },
    html: (strings, ...values) =>
      new Html(strings.reduce((markup, text, index) => markup + markupOf(values[index - 1]) + text)),
  };
}

function plain(value: unknown): unknown {
  return value instanceof Captured ? textOf(value) : value;
}
