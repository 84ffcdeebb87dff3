import type { Plugin } from './plugin.ts';

/** The hooks that only the Worker calls. */
export const EDGE_HOOKS = [
  'beforeRender',
  'afterRender',
  'beforeCreate',
  'beforeUpdate',
  'beforeDelete',
  'afterCreate',
  'afterUpdate',
  'afterDelete',
] as const satisfies (keyof Plugin)[];

/**
 * A name for each edge hook of these plugins, such as `hook afterRender of the plugin shop`. Releases store the names.
 */
export function edgeHooksOf(plugins: readonly Plugin[]): string[] {
  return plugins.flatMap((plugin) =>
    EDGE_HOOKS.filter((hook) => plugin[hook]).map((hook) => `hook ${hook} of the plugin ${plugin.name}`),
  );
}

/** The hooks that a release needs and `plugins` do not provide. */
export function lackingHooks({ hooks = [] }: { hooks?: string[] }, plugins: readonly Plugin[]): string[] {
  const present = edgeHooksOf(plugins);
  return hooks.filter((hook) => !present.includes(hook));
}
