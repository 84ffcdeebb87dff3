import { EdgefoldError } from '../problems/problem.ts';
import type { Plugin } from './plugin.ts';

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
      remedy: 'Correct the plugin or its options.',
      ...(file && { file }),
    });
  }
}
