import { Html } from '../../foundation/html/html.ts';
import { inHook } from '../../foundation/plugins/hook.ts';
import type { RenderScope } from '../site/render-scope.ts';
import { contentOf } from './body/body.ts';
import { withCodeHead } from './body/code-head.ts';
import { withBundles } from './bundles.ts';
import { renderWithLayouts } from './layouts.ts';
import { renderContext } from './renderer.ts';

const WHOLE_DOCUMENT = /^\s*(?:<!--(?:(?!-->)[\s\S])*-->\s*)*<(?:!doctype|html)[\s>]/i;

/** Renders a whole page. `variables` holds extra template variables, and gains each one that a template reads. */
export async function render(scope: RenderScope, variables = new Map<string, unknown>()): Promise<Html> {
  const { plugins } = scope.reader.site.renderer;
  for (const plugin of plugins) {
    if (!plugin.beforeRender) continue;
    const added = await inHook(plugin, 'beforeRender', () => plugin.beforeRender?.(renderContext(scope)));
    for (const [name, value] of Object.entries(added ?? {})) {
      scope.given.set(name, value);
      variables.set(name, value);
    }
  }
  let markup = withBundles((await renderTemplates(scope, variables)).markup, scope);
  markup = await withCodeHead(markup, scope);
  for (const plugin of plugins) {
    if (!plugin.afterRender) continue;
    const before = markup;
    const after = await inHook(plugin, 'afterRender', () => plugin.afterRender?.(before, renderContext(scope)));
    markup = String(after ?? before);
  }
  return new Html(markup);
}

async function renderTemplates(scope: RenderScope, variables: Map<string, unknown>): Promise<Html> {
  const { view, cascade } = scope;
  const chosen = cascade.choose(view.route?.fields);
  // The theme would put a second document around a page that is a whole one.
  if (chosen.page?.value.theme && view.route?.card.extension === 'html') {
    const body = await contentOf(scope);
    if (WHOLE_DOCUMENT.test(body.markup)) return body;
    variables.set('content', body);
  }
  const content = chosen.page ? await renderWithLayouts(chosen.page, scope, variables) : await contentOf(scope);
  const wrapper = WHOLE_DOCUMENT.test(content.markup) ? undefined : chosen.wrapper();
  if (!wrapper) return content;
  variables.set('content', content);
  return renderWithLayouts(wrapper, scope, variables);
}
