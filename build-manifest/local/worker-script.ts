import { join, resolve } from 'node:path';
import { type BuildFailure, build } from 'esbuild';
import { decodeText } from '../../core/compile/decode.ts';
import { parseToml } from '../../core/compile/toml.ts';
import { EdgefoldError, inFile } from '../../core/problems/problem.ts';
import { WORKER_INDEX, WORKER_MAIN } from '../package-root.ts';
import { readIfPresent } from '../store/disk.ts';

/** The Worker's entry: the `main` of the site's wrangler.toml if it has one, so that its own routes run too. */
export function workerEntry(dir: string): string {
  const bytes = readIfPresent(join(dir, 'wrangler.toml'));
  const config = bytes && inFile('wrangler.toml', () => parseToml(decodeText(bytes).text).value);
  const main = config && typeof config === 'object' && 'main' in config ? config.main : undefined;
  return typeof main === 'string' ? resolve(dir, main) : WORKER_MAIN;
}

/** Bundles a Worker with the settings that wrangler uses. */
export async function bundleWorker(entry: string, dir: string): Promise<string> {
  try {
    const { outputFiles } = await build({
      entryPoints: [entry],
      absWorkingDir: dir,
      alias: { 'edgefold/worker': WORKER_INDEX },
      bundle: true,
      write: false,
      format: 'esm',
      target: 'es2024',
      conditions: ['workerd', 'worker', 'browser'],
      external: ['cloudflare:*', 'node:*'],
      logLevel: 'silent',
    });
    return outputFiles[0]?.text ?? '';
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (!first) throw error;
    const { file, line } = first.location ?? {};
    throw new EdgefoldError({
      code: 'WORKER_INVALID',
      message: first.text,
      remedy: 'Correct the Worker’s entry.',
      file,
      line,
    });
  }
}
