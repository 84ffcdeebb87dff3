import { throwIfAny } from '../../core/problems/problem.ts';
import { Builder, type BuildResult, withBuild } from '../builder.ts';
import type { Reporting } from '../progress.ts';
import type { RuntimeOptions } from './runtime.ts';

export interface PreviewOptions extends RuntimeOptions, Reporting {
  /** The site's folder. The working directory by default. */
  dir?: string;
}

export interface LocalServer {
  url: string;
  /** The build that it started with. */
  build: BuildResult;
  close(): Promise<void>;
}

/**
 * Builds a site once and serves it in workerd, as in production.
 *
 * @example
 * const server = await preview({ dir: 'my-site', port: 0 });
 * await fetch(server.url);
 * await server.close();
 */
export async function preview({ dir = '.', ...options }: PreviewOptions = {}): Promise<LocalServer> {
  const builder = new Builder(dir, options);
  return withBuild(builder, {}, async (built) => {
    throwIfAny(built.result.errors);
    await builder.keep(built.release);
    const { url, close } = await (await import('./runtime.ts')).startRuntime(builder, built, options);
    return { url, close, build: built.result };
  });
}
