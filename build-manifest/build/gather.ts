import type { Config } from '../../core/foundation/config/config.ts';
import { buildBundles } from '../generate/bundles.ts';
import { addGenerated, type Generated } from '../generate/generated.ts';
import { recordsOfData } from '../generate/records.ts';
import { suggestMigrating } from '../migrate/tools/suggestion.ts';
import { BuildHooks } from '../plugins/build-hooks.ts';
import { type LoadedPlugin, loadPlugins } from '../plugins/load-plugins.ts';
import { checkExclude } from '../read/check-exclude.ts';
import { noticeOfMissingConfig } from '../read/missing-config.ts';
import type { Scan, Scanner } from '../read/scan.ts';

export interface Gathered extends Scan {
  plugins: LoadedPlugin[];
  hooks: BuildHooks;
  inputs: string[];
}

/** All the files that a release is made of: those on disk, and those that records, plugins and bundles add. */
export async function gather(
  { dir, output, scanner }: { dir: string; output: string; scanner: Scanner },
  config: Config,
  development: boolean,
): Promise<Gathered> {
  const plugins = await loadPlugins(dir, output, config);
  const hooks = new BuildHooks(
    plugins.map(({ plugin }) => plugin),
    { dir, config },
  );
  await hooks.beforeAll();
  const scan = scanner.scan(config);
  const { files } = scan;
  const migrating = suggestMigrating(dir);
  scan.warnings.unshift(
    ...(migrating ? [migrating] : []),
    ...noticeOfMissingConfig(dir, files, config),
    ...checkExclude(files, config),
  );
  const bundles = await buildBundles(
    dir,
    config,
    [...files.values()].filter(({ location }) => location.area === 'scripts'),
    development,
  );
  const inputs = [...new Set([...plugins.flatMap((each) => each.inputs), ...bundles.inputs])];
  // Where the site's folder is its content, its code would otherwise be published as it is.
  const codePaths = new Set(inputs.filter((path) => /\.([cm]?[jt]sx?|css)$/.test(path)));
  for (const [file, { location, path }] of files) {
    if (location.area === 'scripts' || (location.area === 'content' && codePaths.has(path))) files.delete(file);
  }
  const generated: Generated[] = [
    ...bundles.generated,
    ...(await recordsOfData(files, config)),
    ...(await hooks.addContent()),
  ];
  return {
    ...scan,
    plugins,
    hooks,
    inputs,
    errors: [...scan.errors, ...addGenerated(files, generated, config, output).errors],
  };
}
