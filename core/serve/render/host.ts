import type { Scene, SiteHost } from '../site/render-scope.ts';
import { Context } from './context.ts';

/** `variables` holds extra ones for the templates, and gains all that they read. */
export function hostOf(scene: Scene, variables: Map<string, unknown>): SiteHost {
  const { reading, cascade, locale } = scene;
  return {
    scene,
    globals: new Context(scene, variables),
    partial: (name) => reading.site.renderer.templateOf(cascade.partial(name)),
    timeZone: reading.config.site.timeZone,
    locale,
    now: reading.moment.now,
  };
}
