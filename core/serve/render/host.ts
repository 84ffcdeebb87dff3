import type { RenderScope, SiteHost } from '../site/render-scope.ts';
import { TemplateVariables } from './variables.ts';

/** `variables` holds extra template variables. Every variable that a template reads is added to it. */
export function hostOf(scope: RenderScope, variables: Map<string, unknown>, dialect?: 'jekyll' | 'eleventy'): SiteHost {
  const { reader, cascade, locale } = scope;
  return {
    scope,
    globals: new TemplateVariables(scope, variables),
    partial(name) {
      const row = cascade.partial(name);
      // Jekyll's `site` only adds to Edgefold's, so one of Jekyll's includes can have it under any template.
      const needsSite = !dialect && row?.value.kind === 'template' && row.value.isJekyll;
      if (needsSite && !(variables.get('site') instanceof Promise)) variables.set('site', loadJekyllSite(scope));
      return reader.site.renderer.templateOf(row, dialect === 'jekyll');
    },
    timeZone: reader.config.site.timeZone,
    locale,
    now: reader.moment.now,
  };
}

async function loadJekyllSite(scope: RenderScope): Promise<object> {
  const { jekyllSite } = await import('./dialects/jekyll-site.ts');
  return jekyllSite(scope);
}
