import { resolve } from 'node:path';
import type { BuildFailure, BuildOptions, OutputFile } from 'esbuild';
import { throwIfAny } from '../../core/foundation/problems/problem.ts';

/** Bundles in memory. `inputs` are the absolute paths of what went in, less packages. Mistakes are thrown as problems. */
export async function runEsbuild(
  dir: string,
  options: BuildOptions,
): Promise<{ outputs: OutputFile[]; inputs: string[] }> {
  const { build } = await import('esbuild');
  try {
    const { outputFiles, metafile } = await build({
      bundle: true,
      format: 'esm',
      logLevel: 'silent',
      ...options,
      absWorkingDir: dir,
      write: false,
      metafile: true,
    });
    const inputs = Object.keys(metafile.inputs).filter((input) => !/^<|^\w\w+:|(^|\/)node_modules\//.test(input));
    return { outputs: outputFiles, inputs: inputs.map((input) => resolve(dir, input)) };
  } catch (error) {
    throwIfAny(
      ((error as Partial<BuildFailure>).errors ?? []).map(({ text, location }) => ({
        code: 'SCRIPT_INVALID',
        message: text,
        remedy: /^Could not resolve/.test(text) ? 'Correct the path, or install the package.' : 'Correct the code.',
        ...(location && { file: location.file, line: location.line, column: location.column + 1 }),
      })),
    );
    throw error;
  }
}
