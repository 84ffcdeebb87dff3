import { checkDesign } from '../../core/build/check/check-design.ts';
import { emptyRoot, link, reuseRelease } from '../../core/build/link/link.ts';
import { edgeHooksOf } from '../../core/foundation/plugins/edge-hooks.ts';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import type { Release, Root } from '../../core/foundation/release/release.ts';
import type { SourceRow } from '../../core/foundation/release/rows.ts';
import type { Nodes } from '../../core/foundation/tree/nodes.ts';
import type { ObjectStore } from '../../core/foundation/tree/objects.ts';
import { Renderer } from '../../core/serve/render/renderer.ts';
import { sha256 } from '../disk/file-bytes.ts';
import { diagramLibrary } from '../generate/built-ins.ts';
import { addGenerated, atOrigin } from '../generate/generated.ts';
import type { LoadedPlugin } from '../plugins/load-plugins.ts';
import type { FileHashes } from '../read/file-hashes.ts';
import type { Reporting } from '../read/progress.ts';
import { readEntries } from '../read/read-entries.ts';
import { findChanges, sourcesOf } from './find-changes.ts';
import type { Gathered } from './gather.ts';
import { includeFiles } from './include-files.ts';

export interface BuildWorkspace extends Reporting {
  dir: string;
  output: string;
  nodes: Nodes;
  store: ObjectStore;
  hashes: FileHashes;
}

export interface MadeRelease {
  release: Release;
  sources: Map<string, SourceRow>;
  renderer: Renderer;
  changed: string[];
  /** The absolute paths that includes depend on. */
  included: string[];
  compiled: number;
  errors: Problem[];
  warnings: Problem[];
}

/** Compiles, links and checks what was gathered, reusing what it can of `base`. */
export async function makeRelease(
  gathered: Gathered,
  options: Pick<Root, 'config' | 'drafts' | 'configFile'>,
  base: Root | undefined,
  workspace: BuildWorkspace,
): Promise<MadeRelease> {
  const { files, hooks } = gathered;
  const { config } = options;
  const { nodes, store, output } = workspace;
  const markdownPlugins = gathered.plugins.filter(({ plugin }) => plugin.markdown);
  const env = Object.fromEntries(
    config.env.flatMap((name) => (process.env[name] === undefined ? [] : [[name, process.env[name]]])),
  );
  const compiling = hooks.plugins.filter((plugin) => plugin.markdown || plugin.metadata).map(({ name }) => name);
  const empty = emptyRoot({
    ...options,
    env,
    plugins: { all: hashOf(gathered.plugins), markdown: hashOf(markdownPlugins), compiling },
  });
  const start = base && reuseRelease(base, empty);
  const renderer = new Renderer(hooks.plugins);
  const reader = {
    ...workspace,
    config,
    renderer,
    plugins: markdownPlugins.map((plugin) => ({ use: plugin.use, url: plugin.url, options: plugin.options })),
  };

  const found = await findChanges({
    ...reader,
    gathered,
    base: base?.compiler === empty.compiler ? base : undefined,
    incremental: Boolean(start),
  });
  const edgeHooks = edgeHooksOf(hooks.plugins);
  // Set here, since the release that this build starts from may be from before hooks were recorded.
  const first = { ...(start ?? empty), hooks: edgeHooks.length > 0 ? edgeHooks : undefined };
  const included = await includeFiles(found.changes, first, {
    dir: workspace.dir,
    files,
    nodes,
    plugins: hooks.plugins,
  });
  found.errors.push(...included.errors);
  let { release, errors } = await link(first, found.changes, nodes, store);

  // Mermaid and the files from the `addFiles` hook depend on the pages, so they are linked after the pages.
  let sources = await sourcesOf(release.root, nodes);
  const lateFiles = [...diagramLibrary(sources, config), ...(await hooks.addFiles(release.root, nodes))];
  const late = addGenerated(files, lateFiles, config, output);
  if (late.added.length > 0) {
    const read = await readEntries(late.added, reader);
    const linked = await link(release.root, read.entries, nodes, store);
    release = linked.release;
    errors = [...errors, ...read.errors, ...linked.errors];
    sources = await sourcesOf(release.root, nodes);
  }

  const checked = await checkDesign(release.root, sources, renderer, nodes);
  const atOrigins = (problems: Problem[]) => problems.map((problem) => atOrigin(problem, files));
  return {
    release,
    sources,
    renderer,
    // Late files are taken out and put back in every build.
    changed: [...found.changes.keys()].filter((file) => !late.added.some((each) => each.file === file)),
    included: included.inputs,
    compiled: found.compiled,
    warnings: atOrigins([
      ...gathered.warnings,
      ...sources.values().flatMap((source) => source.warnings ?? []),
      ...checked.warnings,
    ]),
    errors: atOrigins([...gathered.errors, ...found.errors, ...errors, ...late.errors, ...checked.errors]).sort(
      (a, b) => (a.file ?? '').localeCompare(b.file ?? '') || (a.line ?? 0) - (b.line ?? 0),
    ),
  };
}

function hashOf(plugins: LoadedPlugin[]): string {
  return plugins.length > 0 ? sha256(plugins.map(({ hash }) => hash).join()) : '';
}
