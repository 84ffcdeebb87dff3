import { builtinModules } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { Plugin as EsbuildPlugin } from 'esbuild';
import { edgeHooksOf } from '../../core/foundation/plugins/edge-hooks.ts';
import type { LoadedPlugin } from './load-plugins.ts';

/** Plugins that work only in a build are left out of a Worker, since they may need packages that only Node can load. */
export function worksAtEdge({ plugin }: LoadedPlugin): boolean {
  return Boolean(plugin.filters || plugin.tags || edgeHooksOf([plugin]).length > 0);
}

/**
 * The source of a Worker's entry with these plugins. One that cannot start in a Worker is logged and left out, and a
 * release that needs it is then refused by name.
 */
export function entryWith(plugins: LoadedPlugin[]): string {
  const loads = plugins.map(
    ({ use, url, options }) =>
      `await load(${JSON.stringify(use)}, () => import(${JSON.stringify(fileURLToPath(url))}), ${JSON.stringify(options ?? {})});`,
  );
  return `import { createWorker } from 'edgefold/worker';
export { SearchIndex, SiteState } from 'edgefold/worker';
const plugins = [];
async function load(use, importModule, options) {
  try {
    const exported = (await importModule()).default.default;
    plugins.push(typeof exported === 'function' ? await exported(options) : exported);
  } catch (error) {
    console.error(JSON.stringify({ level: 'error', event: 'plugin-failed', plugin: use, error: String(error) }));
  }
}
${loads.join('\n')}
export default createWorker({ plugins });`;
}

/**
 * A plugin may import Node's modules for its build hooks, and a Worker does not start if it imports one that it lacks.
 * With this, such a module is empty, and only a call into it fails.
 */
export const optionalNodeModules: EsbuildPlugin = {
  name: 'optional-node-modules',
  setup(build) {
    const filter = new RegExp(`^(?:node:.*|${builtinModules.join('|')})$`);
    build.onResolve({ filter }, ({ path }) => ({ path: path.replace(/^node:/, ''), namespace: 'builtin' }));
    build.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `module.exports = globalThis.process?.getBuiltinModule?.(${JSON.stringify(`node:${path}`)}) ?? {};`,
    }));
  },
};
