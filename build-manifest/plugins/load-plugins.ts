import { existsSync, readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CONFIG_FILE, type Config } from '../../core/foundation/config/config.ts';
import type { Json } from '../../core/foundation/json/json.ts';
import { EDGE_HOOKS } from '../../core/foundation/plugins/edge-hooks.ts';
import type { Plugin } from '../../core/foundation/plugins/plugin.ts';
import { EdgefoldError } from '../../core/foundation/problems/problem.ts';
import { suggest } from '../../core/foundation/problems/suggest.ts';
import { readIfPresent, writeAtomically } from '../disk/disk.ts';
import { sha256 } from '../disk/file-bytes.ts';
import { runEsbuild } from '../generate/esbuild.ts';

const KEYS = [
  'name',
  'beforeAll',
  'addContent',
  'metadata',
  'markdown',
  'addFiles',
  'afterAll',
  'filters',
  'tags',
  ...EDGE_HOOKS,
] satisfies (keyof Plugin)[];

/** Enough to make a plugin again in a compile thread. */
export interface PluginModule {
  use: string;
  url: string;
  options?: Json;
}

export interface LoadedPlugin extends PluginModule {
  plugin: Plugin;
  /** Changes with its code and its options. */
  hash: string;
  /** The site's files that it is made of. */
  inputs: string[];
}

export async function loadPlugins(dir: string, output: string, { plugins }: Config): Promise<LoadedPlugin[]> {
  const loaded: LoadedPlugin[] = [];
  for (const { use, options } of plugins) {
    const { url, hash, inputs } = await compilePlugin(use, dir, output);
    loaded.push({
      use,
      url,
      options,
      inputs,
      hash: sha256(JSON.stringify([hash, options])),
      plugin: await importPlugin({ use, url, options }),
    });
  }
  return loaded;
}

/**
 * A plugin and its own files become one module, named by its hash, so that an edit to any of them is imported afresh.
 * Packages stay outside it, and are found from the site's folder.
 */
async function compilePlugin(
  use: string,
  dir: string,
  output: string,
): Promise<{ url: string; hash: string; inputs: string[] }> {
  const isFile = /^\.\.?\//.test(use) || (/\.[cm]?[jt]s$/.test(use) && existsSync(join(dir, use)));
  if (isFile && !existsSync(join(dir, use)))
    throw refusal(use, 'there is no such file', 'Give its path from the site’s folder.');
  const contents = `import * as module from ${JSON.stringify(isFile ? `./${relative(dir, resolve(dir, use))}` : use)};\nexport default module;`;
  const { outputs, inputs } = await runEsbuild(dir, {
    stdin: { contents, resolveDir: dir },
    platform: 'node',
    packages: 'external',
    logOverride: { 'import-is-undefined': 'silent' },
  });
  const code = outputs[0]?.text ?? '';
  const hash = sha256(code + (isFile ? '' : installedVersion(use, dir)));
  const path = join(output, 'plugins', `${hash}.mjs`);
  if (readIfPresent(path)?.toString() !== code) writeAtomically(path, code);
  return { url: pathToFileURL(path).href, hash, inputs };
}

function installedVersion(use: string, dir: string): string {
  const name = /^(@[^/]+\/)?[^/]+/.exec(use)?.[0] ?? use;
  for (let folder = dir; ; folder = resolve(folder, '..')) {
    const manifest = join(folder, 'node_modules', name, 'package.json');
    if (existsSync(manifest)) return String(JSON.parse(readFileSync(manifest, 'utf8')).version);
    if (folder === resolve(folder, '..'))
      throw refusal(use, 'it is not installed', `Run \`npm install ${name}\`, or start a file’s path with ./`);
  }
}

export async function importPlugin({ use, url, options }: PluginModule): Promise<Plugin> {
  let plugin: unknown;
  try {
    const exported: unknown = (await import(url)).default.default;
    plugin = typeof exported === 'function' ? await exported(options ?? {}) : exported;
  } catch (error) {
    throw refusal(use, error instanceof Error ? error.message : String(error), 'Correct the plugin or its options.');
  }
  if (typeof plugin !== 'object' || plugin === null || !('name' in plugin) || typeof plugin.name !== 'string') {
    throw refusal(
      use,
      'its default export is not a plugin',
      'Export an object with a name, or a function that gives one.',
    );
  }
  const unknown = Object.keys(plugin).find((key) => !(KEYS as string[]).includes(key));
  if (unknown !== undefined) {
    const near = suggest(unknown, KEYS);
    throw refusal(
      use,
      `it has no hook named ${unknown}`,
      near ? `Did you mean ${near}?` : `A plugin may have ${KEYS.join(', ')}.`,
    );
  }
  return plugin as Plugin;
}

function refusal(use: string, cause: string, remedy: string): EdgefoldError {
  return new EdgefoldError({
    code: 'PLUGIN_INVALID',
    message: `Cannot load the plugin ${use}: ${cause}`,
    remedy,
    file: CONFIG_FILE,
  });
}
