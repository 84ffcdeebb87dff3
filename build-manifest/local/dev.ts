import type { BuildResult } from '../build/builder.ts';
import type { LocalServer, PreviewOptions } from './preview.ts';

export interface DevOptions extends PreviewOptions {
  /** Show drafts, and pages that are not yet due. */
  drafts?: boolean;
  /** Called when a change is live. A file in `errors` keeps its last good version. */
  onBuild?(result: BuildResult): void;
  /** Called when a change could not be built at all, as with a mistake in the config. The last release stays live. */
  onError?(error: unknown): void;
}

/**
 * Serves a site in workerd, and publishes to it again whenever a file changes. Browsers reload, and show errors.
 *
 * @example
 * const server = await dev({ dir: 'my-site', onError: console.error });
 */
export async function dev(options: DevOptions = {}): Promise<LocalServer> {
  const server = new (await import('./dev-server.ts')).DevServer(options);
  try {
    const build = await server.start();
    return { url: server.url, build, close: () => server.close() };
  } catch (error) {
    await server.close();
    throw error;
  }
}
