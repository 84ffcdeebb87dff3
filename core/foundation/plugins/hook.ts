import { EdgefoldError } from '../problems/problem.ts';
import type { Plugin } from './plugin.ts';

/** These throw on purpose, to refuse a save. */
const REFUSING_HOOK = /^before(Create|Update|Delete)$/;

/** Runs a plugin's code. Whatever it throws becomes a problem that names the plugin and the hook. */
export async function inHook<Result>(
  { name }: Plugin,
  hook: string,
  run: () => Result | Promise<Result>,
  file?: string,
): Promise<Result> {
  try {
    return await run();
  } catch (error) {
    const message = `The plugin ${name} failed in ${hook}: ${error instanceof Error ? error.message : String(error)}`;
    throw new EdgefoldError({
      code: 'PLUGIN_FAILED',
      message,
      remedy: REFUSING_HOOK.test(hook) ? 'Change the entry as the plugin asks.' : 'Correct the plugin or its options.',
      ...(file && { file }),
    });
  }
}
