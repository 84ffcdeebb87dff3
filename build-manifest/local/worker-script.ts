import { join, resolve, sep } from 'node:path';
import { decodeText } from '../../core/compile/decode.ts';
import { parseToml } from '../../core/compile/toml.ts';
import { inFile } from '../../core/problems/problem.ts';
import { runEsbuild } from '../generate/esbuild.ts';
import { WORKER_INDEX, WORKER_MAIN } from '../package-root.ts';
import { readIfPresent } from '../store/disk.ts';

/** The Worker's entry: the `main` of the site's wrangler.toml if it has one, so that its own routes run too. */
export function workerEntry(dir: string): string {
  const bytes = readIfPresent(join(dir, 'wrangler.toml'));
  const config = bytes && inFile('wrangler.toml', () => parseToml(decodeText(bytes).text).value);
  const main = config && typeof config === 'object' && 'main' in config ? config.main : undefined;
  return typeof main === 'string' ? resolve(dir, main) : WORKER_MAIN;
}

/** Bundles a Worker with the settings that wrangler uses. `inputs` are the site's own files that went into it. */
export async function bundleWorker(entry: string, dir: string): Promise<{ script: string; inputs: string[] }> {
  const { outputs, inputs } = await runEsbuild(dir, {
    entryPoints: [entry],
    alias: { 'edgefold/worker': WORKER_INDEX },
    target: 'es2024',
    conditions: ['workerd', 'worker', 'browser'],
    external: ['cloudflare:*', 'node:*'],
  });
  const isEdgefolds = (path: string) =>
    ['core', 'worker'].some((name) => path.startsWith(join(WORKER_INDEX, '../..', name) + sep));
  return { script: outputs[0]?.text ?? '', inputs: inputs.filter((path) => !isEdgefolds(path)) };
}
