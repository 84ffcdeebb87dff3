import { readFileSync } from 'node:fs';
import { compile } from '../../core/build/compile/compile.ts';
import type { Entry } from '../../core/build/link/entry.ts';
import { compileOptions, type MarkdownSettings } from '../../core/foundation/plugins/compile-options.ts';
import { EdgefoldError, type Problem } from '../../core/foundation/problems/problem.ts';
import type { PageFormat } from '../../core/foundation/release/compiled.ts';
import { sha256 } from '../disk/file-bytes.ts';
import { importPlugin, type PluginModule } from '../plugins/load-plugins.ts';
import { problemsOfFile } from './file-problems.ts';

export interface CompileJob {
  file: string;
  path: string;
  format: PageFormat;
}

/** Plain data, so that it can be sent to a thread. */
export interface CompileSettings {
  markdown: MarkdownSettings;
  /** Those that extend Markdown. */
  plugins: PluginModule[];
}

/** Neither an entry nor errors: the file is not a page. */
export interface CompileResult {
  entry?: Entry;
  errors?: Problem[];
}

/** Runs in a compile thread, or in the main one when there is too little to do to start any. */
export default async function compileFiles({
  jobs,
  markdown,
  plugins,
}: CompileSettings & { jobs: CompileJob[] }): Promise<CompileResult[]> {
  const loaded = await Promise.all(plugins.map(importPlugin));
  return jobs.map(({ file, path, format }) => {
    try {
      const bytes = readFileSync(path);
      const page = compile(bytes, format, compileOptions(markdown, loaded, file));
      return { entry: page && { hash: sha256(bytes), page } };
    } catch (error) {
      if (plugins.length === 0 || error instanceof EdgefoldError) return { errors: problemsOfFile(error, file) };
      const message = `Compiling failed with the Markdown extensions of ${plugins.map(({ use }) => use).join(' and ')}: ${String(error)}`;
      return { errors: [{ code: 'PLUGIN_FAILED', message, remedy: 'Correct the plugin or its options.', file }] };
    }
  });
}
