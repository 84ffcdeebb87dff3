import type { Plugin } from '../../core/foundation/plugins/plugin.ts';
import { Renderer } from '../../core/serve/render/renderer.ts';

/**
 * The plugins that `createWorker` was given. The platform constructs SiteState and passes it only bindings. It does run
 * the Worker's entry module first, so a save can find the plugins here.
 */
export const site: { plugins: readonly Plugin[] } = { plugins: [] };

let renderer: Renderer | undefined;

export function siteRenderer(): Renderer {
  renderer ??= new Renderer(site.plugins);
  return renderer;
}
