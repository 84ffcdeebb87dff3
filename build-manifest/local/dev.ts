import { setTimeout as sleep } from 'node:timers/promises';
import { Builder, type BuildResult, withBuild } from '../builder.ts';
import type { LocalServer, PreviewOptions } from './preview.ts';
import type { Watcher } from './watch.ts';

/** An editor's save can be several writes and renames. */
const SETTLE_MS = 15;

export interface DevOptions extends PreviewOptions {
  /** Show drafts, and pages that are not yet due. */
  drafts?: boolean;
  /** Called when a change is live. A file in `errors` keeps its last good version. */
  onBuild?(result: BuildResult): void;
  /** Called when a change could not be built at all, as with a mistake in the config. The last release stays live. */
  onError?(error: unknown): void;
}

/**
 * Serves a site in workerd, and publishes to it again whenever a file changes.
 *
 * @example
 * const server = await dev({ dir: 'my-site', onError: console.error });
 */
export async function dev({
  dir = '.',
  drafts,
  onBuild,
  onError = () => undefined,
  ...options
}: DevOptions = {}): Promise<LocalServer> {
  const [{ startRuntime }, { watchSite }] = await Promise.all([import('./runtime.ts'), import('./watch.ts')]);
  const builder = new Builder(dir, options);
  const { runtime, first } = await withBuild(builder, { drafts }, async (built) => {
    await builder.keep(built.release);
    return { runtime: await startRuntime(builder, built, options), first: built };
  });
  const outcomeOf = ({ release, errors }: BuildResult) => JSON.stringify([release, errors]);
  let outcome = outcomeOf(first.result);
  let watched: { dirs: string; watcher: Watcher } | undefined;
  let [queue, isQueued, isClosed] = [Promise.resolve(), false, false];

  const rebuild = () =>
    withBuild(builder, { drafts }, async (built) => {
      if (outcomeOf(built.result) === outcome) return;
      await runtime.publish(built);
      await follow(built.release.root.config.dirs);
      outcome = outcomeOf(built.result);
      onBuild?.(built.result);
    });

  const schedule = () => {
    if (isQueued) return;
    isQueued = true;
    queue = queue.then(async () => {
      await sleep(SETTLE_MS);
      isQueued = false;
      if (isClosed) return;
      await rebuild().catch((error) => {
        if (outcome !== String(error)) onError(error);
        outcome = String(error);
      });
    });
  };

  const follow = async (dirs: typeof first.release.root.config.dirs) => {
    if (watched?.dirs === JSON.stringify(dirs)) return;
    await watched?.watcher.close();
    watched = { dirs: JSON.stringify(dirs), watcher: await watchSite(builder.dir, dirs, schedule, onError) };
    // For what changed while nothing was watching.
    schedule();
  };

  await follow(first.release.root.config.dirs);
  return {
    url: runtime.url,
    build: first.result,
    async close() {
      isClosed = true;
      await queue;
      await watched?.watcher.close();
      await runtime.close();
    },
  };
}
