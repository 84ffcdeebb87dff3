import { throwIfAny } from '../../core/foundation/problems/problem.ts';
import { Builder, type BuildResult, withBuild } from '../build/builder.ts';
import { recordedSaves } from '../git/pull-record.ts';
import { loadConfig } from '../read/load-config.ts';
import type { Reporting } from '../read/progress.ts';
import { DEFAULT_PORT, freePort } from './port.ts';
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
  const pulled = recordedSaves(builder.dir, loadConfig(dir).dirs);
  return withBuild(builder, {}, async (built) => {
    throwIfAny(built.result.errors);
    await builder.keep(built.release);
    const wanted = options.port ?? DEFAULT_PORT;
    const port = await freePort(wanted);
    const url = `http://localhost:${port}`;
    const runtime = new (await import('./runtime.ts')).Runtime(builder, { ...options, port: wanted });
    try {
      // The port opens only once the release is live.
      await runtime.start();
      built.result.warnings.push(...(await runtime.publish(built, url, pulled)));
      await runtime.start(port);
      return { url, close: () => runtime.close(), build: built.result };
    } catch (error) {
      await runtime.close();
      throw error;
    }
  });
}
