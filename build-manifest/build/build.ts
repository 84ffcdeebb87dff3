import { throwIfAny } from '../../core/foundation/problems/problem.ts';
import { pulledSaves } from '../git/pulled-saves.ts';
import { loadConfig } from '../read/load-config.ts';
import type { Reporting } from '../read/progress.ts';
import { writeAssets } from './assets.ts';
import { Builder, type BuildResult, withBuild } from './builder.ts';

export interface BuildOptions extends Reporting {
  /** The site's folder. The working directory by default. */
  dir?: string;
  /** Compile every page, whatever the cache holds. */
  force?: boolean;
  /** Remove earlier output first. */
  clean?: boolean;
  /** Show drafts, and pages that are not yet due. */
  drafts?: boolean;
  /** Report errors in the result and build the rest. A broken file keeps its last good version. */
  keepGoing?: boolean;
  /** Also write the release to `.edgefold/assets`, to be deployed with the Worker. */
  assets?: boolean;
}

/**
 * Builds a site into a release under `.edgefold/`. Throws an `EdgefoldError` with every problem in the site's files.
 *
 * @example
 * const { release, pages } = await build({ dir: 'my-site' });
 */
export async function build({
  dir = '.',
  force,
  clean,
  drafts,
  keepGoing,
  assets,
  onProgress,
}: BuildOptions = {}): Promise<BuildResult> {
  const builder = new Builder(dir, { onProgress });
  if (clean) builder.clean();
  const pulled = assets ? await pulledSaves(builder.dir, loadConfig(builder.dir).dirs) : undefined;
  return withBuild(builder, { drafts, force: force || clean }, async (built) => {
    if (!keepGoing) throwIfAny(built.result.errors);
    await builder.keep(built.release);
    if (assets) built.result.warnings.push(...(await writeAssets(built, builder, pulled)));
    return built.result;
  });
}
