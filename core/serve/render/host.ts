import type { RenderScope, SiteHost } from '../site/render-scope.ts';
import { TemplateVariables } from './variables.ts';

/** `variables` holds extra template variables. Every variable that a template reads is added to it. */
export function hostOf(scope: RenderScope, variables: Map<string, unknown>): SiteHost {
  const { reader, cascade, locale } = scope;
  return {
    scope,
    globals: new TemplateVariables(scope, variables),
    partial: (name) => reader.site.renderer.templateOf(cascade.partial(name)),
    timeZone: reader.config.site.timeZone,
    locale,
    now: reader.moment.now,
  };
}
