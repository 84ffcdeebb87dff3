import { join, resolve, sep } from 'node:path';
import type { BuildOptions } from 'esbuild';
import type { Config } from '../../core/foundation/config/config.ts';
import { decodeText } from '../../core/foundation/formats/decode.ts';
import { parseToml } from '../../core/foundation/formats/toml.ts';
import { inFile } from '../../core/foundation/problems/problem.ts';
import { readIfPresent } from '../disk/disk.ts';
import { runEsbuild } from '../generate/esbuild.ts';
import { WORKER_INDEX, WORKER_MAIN } from '../package/root.ts';
import { loadPlugins } from '../plugins/load-plugins.ts';
import { entryWith, optionalNodeModules, worksAtEdge } from '../plugins/worker-plugins.ts';
import { loadConfig } from '../read/load-config.ts';

export interface WorkerScript {
  script: string;
  /** The site's own files that it depends on. */
  inputs: string[];
}

/** The Worker for `dev` and `preview`: the site's own entry, so that its routes run too, or else Edgefold's with the site's plugins. */
export async function bundleLocalWorker(dir: string, output: string): Promise<WorkerScript> {
  const entry = ownEntry(dir);
  if (entry !== undefined) return bundleWorker(entry, dir);
  const plugins = await loadPlugins(dir, output, loadConfig(dir));
  const atEdge = plugins.filter(worksAtEdge);
  const { script } = await (atEdge.length > 0
    ? bundle({ stdin: { contents: entryWith(atEdge), resolveDir: dir }, plugins: [optionalNodeModules] }, dir)
    : bundleWorker(WORKER_MAIN, dir));
  return { script, inputs: plugins.flatMap(({ inputs }) => inputs) };
}

/** The part of the config that `bundleLocalWorker` depends on. */
export function localPlugins(dir: string): Config['plugins'] {
  return ownEntry(dir) === undefined ? loadConfig(dir).plugins : [];
}

export function bundleWorker(entry: string, dir: string): Promise<WorkerScript> {
  return bundle({ entryPoints: [entry] }, dir);
}

/** The `main` of the site's wrangler.toml, if it has one. */
function ownEntry(dir: string): string | undefined {
  const bytes = readIfPresent(join(dir, 'wrangler.toml'));
  const config = bytes && inFile('wrangler.toml', () => parseToml(decodeText(bytes).text).value);
  const main = config && typeof config === 'object' && 'main' in config ? config.main : undefined;
  return typeof main === 'string' ? resolve(dir, main) : undefined;
}

/** Bundles a Worker with the settings that wrangler uses. */
async function bundle(source: BuildOptions, dir: string): Promise<WorkerScript> {
  const { outputs, inputs } = await runEsbuild(dir, {
    ...source,
    alias: { 'edgefold/worker': WORKER_INDEX },
    target: 'es2024',
    conditions: ['workerd', 'worker', 'browser'],
    external: ['cloudflare:*', 'node:*'],
  });
  const isEdgefolds = (path: string) =>
    ['core', 'worker'].some((name) => path.startsWith(join(WORKER_INDEX, '../..', name) + sep));
  return { script: outputs[0]?.text ?? '', inputs: inputs.filter((path) => !isEdgefolds(path)) };
}
