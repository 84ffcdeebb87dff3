import { Renderer } from '../../core/serve/render/renderer.ts';
import type { Plugin } from '../../core/shared/plugins/plugin.ts';

/**
 * The plugins that `createWorker` was given. The platform makes SiteState itself, and passes it only bindings; but it
 * runs the same entry first, so this is how a save finds them.
 */
export const site: { plugins: readonly Plugin[] } = { plugins: [] };

let madeRenderer: Renderer | undefined;

export function siteRenderer(): Renderer {
  madeRenderer ??= new Renderer(site.plugins);
  return madeRenderer;
}
