import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CONFIG_FILE } from '../../core/foundation/config/config.ts';
import { EdgefoldError, type Problem } from '../../core/foundation/problems/problem.ts';
import { reachableObjects } from '../../core/foundation/release/reach.ts';
import { openRelease, type Release } from '../../core/foundation/release/release.ts';
import type { SourceRow } from '../../core/foundation/release/rows.ts';
import { storedText } from '../../core/foundation/release/stored-text.ts';
import { createNodeCache, Nodes } from '../../core/foundation/tree/nodes.ts';
import { MissingObjectError } from '../../core/foundation/tree/objects.ts';
import type { Renderer } from '../../core/serve/render/renderer.ts';
import { prune, readIfPresent, readJson, writeAtomically } from '../disk/disk.ts';
import { DiskObjects } from '../disk/disk-objects.ts';
import { readPart } from '../disk/file-bytes.ts';
import { keepOutOfGit, OUTPUT_FOLDER } from '../disk/output-folder.ts';
import { atOrigin, GENERATED_FOLDER } from '../generate/generated.ts';
import { FileHashes } from '../read/file-hashes.ts';
import { readConfig } from '../read/load-config.ts';
import type { Reporting } from '../read/progress.ts';
import { Scanner, type SiteFile, type Watch } from '../read/scan.ts';
import { gather } from './gather.ts';
import { hiddenNotices } from './hidden-notices.ts';
import { makeRelease } from './make-release.ts';
import { searchNotices } from './search-notice.ts';

const NODE_CACHE_CHARACTERS = 64_000_000;

export interface BuildResult {
  /** The release's id. The same files and config give the same id. */
  release: string;
  pages: number;
  /** Files that are served as they are. */
  files: number;
  /** The size of the site's own files. */
  bytes: number;
  /** Entries that were compiled, and those that came from the cache. */
  compiled: number;
  cached: number;
  milliseconds: number;
  warnings: Problem[];
  /** Empty unless the build was told to keep going. */
  errors: Problem[];
}

export interface Built {
  release: Release;
  result: BuildResult;
  /** The files that differ from the build that it started from. */
  changed: string[];
  /** Files outside the site's areas that the build used: the sources of plugins and bundles, and included files. Absolute paths. */
  inputs: string[];
  /** A renderer that has the site's plugins. */
  renderer: Renderer;
  files: Map<string, SiteFile>;
  /** Reads any object of the release. */
  object(id: string): Promise<Uint8Array<ArrayBuffer>>;
}

/** A release to start from when none is on disk. */
export interface RemoteBase {
  liveId: string | undefined;
  object(id: string): Promise<Uint8Array | undefined>;
}

export interface BuildRequest {
  drafts?: boolean;
  force?: boolean;
  /** Bundles are left unminified, with source maps. */
  development?: boolean;
  remote?: RemoteBase;
  /** Used in place of the site's edgefold.yaml. */
  configBytes?: Uint8Array<ArrayBuffer>;
}

/** Builds one site, again and again. It reports errors and leaves their files out; its callers decide what follows. */
export class Builder {
  readonly dir: string;
  readonly output: string;
  readonly nodes: Nodes;
  readonly scanner: Scanner;
  readonly onProgress: Reporting['onProgress'];
  readonly #store: DiskObjects;
  readonly #hashes: FileHashes;
  #generated = new Set<string>();

  constructor(dir: string, { onProgress, watch, output }: Reporting & { watch?: Watch; output?: string } = {}) {
    this.onProgress = onProgress;
    this.dir = resolve(dir);
    this.output = output ?? join(this.dir, OUTPUT_FOLDER);
    this.scanner = new Scanner(this.dir, watch);
    this.#store = new DiskObjects(join(this.output, 'objects'));
    this.#hashes = new FileHashes(join(this.output, 'hashes.json'));
    this.nodes = new Nodes(this.#store, createNodeCache(NODE_CACHE_CHARACTERS));
  }

  /** Removes all that builds have written. The data of local servers stays, since one may be running. */
  clean(): void {
    const names = ['objects', 'assets', 'plugins', GENERATED_FOLDER, 'hashes.json', 'cache.json', 'release.json'];
    for (const name of names) {
      rmSync(join(this.output, name), { recursive: true, force: true });
    }
  }

  async build(request: BuildRequest = {}): Promise<Built> {
    const { drafts = false, force = false, development = false, remote } = request;
    const startedAt = performance.now();
    const configBytes = request.configBytes ?? readIfPresent(join(this.dir, CONFIG_FILE));
    const { config, warnings: configWarnings } = readConfig(this.dir, configBytes);
    const options = { config, drafts, configFile: configBytes && storedText(configBytes) };
    keepOutOfGit(this.output);
    const gathered = await gather(this, config, development);
    const { files, hooks } = gathered;
    if (force) this.#hashes.forget();
    const base = force ? undefined : await this.#base(remote);
    try {
      const workspace = {
        dir: this.dir,
        output: this.output,
        nodes: this.nodes,
        store: this.#store,
        hashes: this.#hashes,
        onProgress: this.onProgress,
      };
      const { release, sources, renderer, changed, included, compiled, warnings, errors } = await makeRelease(
        gathered,
        options,
        base?.release.root,
        workspace,
      );
      this.#generated = new Set(files.values().flatMap(({ origin, stamp }) => (origin ? [stamp] : [])));
      this.#hashes.save(files);
      // Much of a release that was built on the live one is not on disk, so it cannot be the next build's start.
      if (!base?.isRemote) this.#point('cache.json', release);
      const notices = hiddenNotices(sources, Date.now(), drafts).map((notice) => atOrigin(notice, files));
      const result: BuildResult = {
        release: release.id,
        pages: release.root.pages,
        files: [...sources.keys()].filter(
          (file) => sources.get(file)?.blob && files.get(file)?.location.area !== 'styles',
        ).length,
        bytes: files.values().reduce((sum, { size, location }) => sum + (location.theme ? 0 : size), 0),
        compiled,
        cached: Math.max(0, [...sources.values()].filter(({ page }) => page).length - compiled),
        milliseconds: Math.round(performance.now() - startedAt),
        warnings: [...configWarnings, ...notices, ...searchNotices(release.root), ...warnings],
        errors,
      };
      if (errors.length === 0) await hooks.afterAll(release.id, release.root, this.nodes);
      const inputs = [...gathered.inputs, ...included];
      return { release, result, changed, inputs, renderer, files, object: this.#objectReader(sources, files) };
    } catch (error) {
      if (base && error instanceof MissingObjectError)
        return this.build({ ...request, remote: undefined, force: true });
      throw error;
    }
  }

  /** Records a release as the site's output, and removes the objects of older ones. */
  async keep(release: Release): Promise<void> {
    this.#point('release.json', release);
    prune(join(this.output, 'objects'), await reachableObjects(release, this.nodes));
    prune(join(this.output, GENERATED_FOLDER), this.#generated);
  }

  #point(name: string, { id }: Release): void {
    writeAtomically(join(this.output, name), `${JSON.stringify({ id })}\n`);
  }

  async #base(remote: RemoteBase | undefined): Promise<{ release: Release; isRemote: boolean } | undefined> {
    this.#store.fallback = remote?.object;
    const localId = readJson<{ id: string }>(join(this.output, 'cache.json'))?.id;
    const id = localId ?? remote?.liveId;
    try {
      return id === undefined ? undefined : { release: await openRelease(id, this.nodes), isRemote: !localId };
    } catch (error) {
      const isUnusable =
        error instanceof MissingObjectError || (error instanceof EdgefoldError && error.code.startsWith('RELEASE_'));
      if (isUnusable) return undefined;
      throw error;
    }
  }

  #objectReader(sources: Map<string, SourceRow>, files: Map<string, SiteFile>): Built['object'] {
    const parts = new Map<string, () => Uint8Array<ArrayBuffer>>();
    for (const [file, { blob }] of sources) {
      const path = files.get(file)?.path;
      if (!blob || !path) continue;
      for (const [index, id] of blob.parts.entries()) parts.set(id, () => readPart(path, index, blob.size));
    }
    return async (id) => {
      const bytes = parts.get(id)?.() ?? (await this.#store.bytes(id));
      if (!bytes) throw new MissingObjectError(id);
      return bytes;
    };
  }
}

/** Builds and then uses the release. If the cache turns out to be damaged, both steps are repeated without the cache. */
export async function withBuild<Result>(
  builder: Builder,
  options: BuildRequest,
  use: (built: Built) => Promise<Result>,
  alreadyBuilt?: Built,
): Promise<Result> {
  try {
    return await use(alreadyBuilt ?? (await builder.build(options)));
  } catch (error) {
    if (!(error instanceof MissingObjectError)) throw error;
    return use(await builder.build({ ...options, force: true }));
  }
}
