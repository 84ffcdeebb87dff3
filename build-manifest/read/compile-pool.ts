import { availableParallelism } from 'node:os';
import type { CompileJob, CompileResult, CompileSettings } from './compile-files.ts';
import type { Reporting } from './progress.ts';

/** Starting threads takes about as long as compiling this many pages. */
const FEWEST_FOR_THREADS = 200;
const JOBS_A_BATCH = 50;

/** Compiles on every core. Results are in the order of the jobs. */
export async function compileAll(
  jobs: CompileJob[],
  settings: CompileSettings,
  { onProgress }: Reporting,
): Promise<CompileResult[]> {
  if (jobs.length === 0) return [];
  const threads = Math.min(availableParallelism(), Math.floor((2 * jobs.length) / FEWEST_FOR_THREADS));
  if (threads < 2) return (await import('./compile-files.ts')).default({ ...settings, jobs });

  const { Tinypool } = await import('tinypool');
  const pool = new Tinypool({
    filename: import.meta.url.replace(/compile-pool(?=\.\w+$)/, 'compile-files'),
    minThreads: threads,
    maxThreads: threads,
  });
  try {
    const batches = Array.from({ length: Math.ceil(jobs.length / JOBS_A_BATCH) }, (_, index) =>
      jobs.slice(index * JOBS_A_BATCH, (index + 1) * JOBS_A_BATCH),
    );
    let done = 0;
    const run = async (batch: CompileJob[]): Promise<CompileResult[]> => {
      const results: CompileResult[] = await pool.run({ ...settings, jobs: batch });
      done += batch.length;
      onProgress?.({ stage: 'compile', done, total: jobs.length });
      return results;
    };
    return (await Promise.all(batches.map(run))).flat();
  } finally {
    await pool.destroy();
  }
}
