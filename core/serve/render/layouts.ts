import type { DesignRow } from '../../foundation/cascade/cascade.ts';
import { designKeys } from '../../foundation/cascade/design.ts';
import { Html } from '../../foundation/html/html.ts';
import type { JsonObject } from '../../foundation/json/json.ts';
import type { RenderScope, SiteHost } from '../site/render-scope.ts';
import { hostOf } from './host.ts';
import { TemplateVariables } from './variables.ts';

/**
 * Renders a template, and then each layout that front matter puts around it. A layout of Jekyll's or Eleventy's gets
 * that tool's variables, and so do the layouts around it.
 */
export async function renderWithLayouts(
  first: DesignRow,
  scope: RenderScope,
  variables: Map<string, unknown>,
): Promise<Html> {
  const { renderer } = scope.reader.site;
  const chain = scope.cascade.withLayouts(first);
  const fieldsOf = (rows: DesignRow[]): JsonObject =>
    Object.assign({}, ...rows.map(({ value }) => value.kind === 'template' && value.fields).reverse());
  let dialect: 'jekyll' | 'eleventy' | undefined;
  let output = new Html('');
  for (const [index, row] of chain.entries()) {
    if (row.value.kind === 'template' && row.value.isJekyll) dialect ??= 'jekyll';
    else if (row.value.name.startsWith('_includes/')) dialect ??= 'eleventy';
    const fields = fieldsOf(chain.slice(0, index + 1));
    if (index > 0) variables.set('content', output);
    if (Object.keys(fields).length > 0 && !scope.given.has('layout')) variables.set('layout', fields);

    const own = new TemplateVariables(scope, variables);
    const host: SiteHost = hostOf(scope, variables, dialect);
    // Loaded on demand, so that other sites do not pay for them at start-up.
    if (dialect === 'jekyll') {
      const { jekyllVariables } = await import('./dialects/jekyll-variables.ts');
      host.globals = jekyllVariables(scope, own);
    } else if (dialect) {
      const { eleventyVariables } = await import('./dialects/eleventy-variables.ts');
      host.globals = eleventyVariables(scope, own, fieldsOf(chain));
    }
    if (row.value.theme) host.partial = themePartials(host);
    const template = renderer.templateOf(row, dialect === 'jekyll');
    if (template) output = await renderer.engine.render(template, host);
  }
  return output;
}

/** One of Jekyll's includes may share its name with a partial of the theme, which it was not written to replace. */
function themePartials({ scope, partial }: SiteHost): SiteHost['partial'] {
  const { renderer } = scope.reader.site;
  return (name) => {
    const found = scope.cascade.partial(name);
    if (found?.value.kind !== 'template' || !found.value.isJekyll) return renderer.templateOf(found);
    return renderer.templateOf(scope.design(designKeys.partial('theme', name))) ?? partial(name);
  };
}
