import { checkDesign } from '../../core/build/check/check-design.ts';
import { compile, compileText } from '../../core/build/compile/compile.ts';
import { requireDataFits } from '../../core/build/compile/data-size.ts';
import { type Changes, type Entry, storedEntry } from '../../core/build/link/entry.ts';
import { withImpliedFields } from '../../core/build/link/implied-fields.ts';
import { canRelink, emptyLike, link, reuseRelease } from '../../core/build/link/link.ts';
import { entryMembership, pageLocation } from '../../core/build/link/page-location.ts';
import { formatOf, MAX_TEXT_BYTES, readNonPage } from '../../core/build/link/read-entry.ts';
import { withMarkup } from '../../core/foundation/collections/markup.ts';
import { CONFIG_FILE, type Config } from '../../core/foundation/config/config.ts';
import { locateFile, THEME } from '../../core/foundation/files/location.ts';
import { extensionOf } from '../../core/foundation/files/names.ts';
import { OVER_CAPACITY, WORKER_CAPACITY } from '../../core/foundation/formats/capacity.ts';
import { decodeText } from '../../core/foundation/formats/decode.ts';
import { isSameJson, type Json } from '../../core/foundation/json/json.ts';
import { compileOptions, markdownSettings } from '../../core/foundation/plugins/compile-options.ts';
import { lackingHooks } from '../../core/foundation/plugins/edge-hooks.ts';
import { withMetadata } from '../../core/foundation/plugins/metadata.ts';
import { EdgefoldError, inFile, type Problem, problemsOf } from '../../core/foundation/problems/problem.ts';
import { type Release, type Root, tableOf } from '../../core/foundation/release/release.ts';
import type { SourceRow } from '../../core/foundation/release/rows.ts';
import type { Bytes } from '../../core/foundation/release/stored-text.ts';
import { storedText } from '../../core/foundation/release/stored-text.ts';
import type { Nodes } from '../../core/foundation/tree/nodes.ts';
import { type ObjectStore, objectId } from '../../core/foundation/tree/objects.ts';
import { EVERY_KEY } from '../../core/foundation/tree/table.ts';
import { isSafePath } from '../../core/foundation/urls/request-path.ts';
import { conflict } from '../http/refusals.ts';
import { site, siteRenderer } from '../platform/plugins.ts';
import type { NewObject } from '../state/site-objects.ts';
import type { Stores } from '../state/stores.ts';
import { readFile } from './files.ts';
import { type IncludeGuard, includeFiles } from './includes.ts';
import { MemoryBudget } from './memory-budget.ts';
import { NewObjects } from './new-objects.ts';

/** A change of the config that gives pages other rows links them all again, in a Worker's memory. */
const MAX_RELINKED_PAGES = 1000;
const NEEDS_A_BUILD = ['dirs', 'exclude', 'includeOnly', 'plugins', 'bundles', 'env'] as const;

/** Null deletes the file. */
export type FileChanges = Map<string, Bytes | null>;

/** What reading files into one release shares. */
interface EntryReadOptions {
  config: Config;
  store: ObjectStore;
  budget: MemoryBudget;
}

/** A release that is so far only in memory. */
export interface Relinked {
  release: Release;
  text: string;
  nodes: Nodes;
  entries: Changes;
  errors: Problem[];
  warnings: Problem[];
  /** What must be stored before it goes live. */
  newObjects(): Promise<NewObject[]>;
}

/**
 * Compiles changed files and links them into a release, as a build would. A file in error is left as it was. `ready` has
 * the entries of more files, which need no reading.
 */
export async function relink(
  root: Root,
  files: FileChanges,
  stores: Stores,
  ready?: Changes,
  guard?: IncludeGuard,
): Promise<Relinked> {
  requireSameCode(root);
  const store = new NewObjects(stores.objects);
  const nodes = stores.nodes.over(store);
  const empty = files.has(CONFIG_FILE) ? await withConfig(root, files.get(CONFIG_FILE) ?? undefined) : undefined;
  const start = empty ? reuseRelease(root, empty) : root;
  const { config } = empty ?? root;

  const reader: EntryReadOptions = { config, store, budget: new MemoryBudget() };
  const entries: Changes = new Map(ready);
  const errors: Problem[] = [];
  const add = async (file: string, read: () => Promise<Entry | null>) => {
    try {
      entries.set(file, await read());
    } catch (error) {
      errors.push(...problemsOf(error, file));
    }
  };
  for (const { key: file, value } of start ? [] : await tableOf(root, 'sources', nodes).rows()) {
    if (!files.has(file) && !ready?.has(file)) await add(file, () => readAgain(root, file, value, reader, stores));
    const last = errors.at(-1);
    // Going on would give a release that lacks this file.
    if (last?.code === OVER_CAPACITY) {
      const message = `This change of ${CONFIG_FILE} compiles every page again. ${last.message}`;
      throw new EdgefoldError({ ...last, message, remedy: `Change ${CONFIG_FILE} in the files, and publish.` });
    }
  }
  for (const [file, bytes] of files) {
    if (file !== CONFIG_FILE) await add(file, async () => bytes && readEntry(file, bytes, reader));
    if (bytes && entries.get(file)?.blob) await store.writeBytes(bytes);
  }
  const base = start ?? (empty as Root);
  errors.push(...(await includeFiles({ root, start: base, files, entries, stores, budget: reader.budget, guard })));
  const linked = await link(base, entries, nodes, store);
  const { release } = linked;
  const checked = await checkDesign(
    release.root,
    await sourcesToCheck(release.root, root, entries, nodes),
    siteRenderer(),
    nodes,
    root,
  );
  const savedSources = await Promise.all(
    [...files.keys()].map((file) => tableOf(release.root, 'sources', nodes).get(file)),
  );
  return {
    release,
    text: await store.read(release.id),
    nodes,
    entries,
    errors: [...errors, ...linked.errors, ...checked.errors],
    warnings: [
      ...savedSources.flatMap((row) => row?.value.warnings ?? []),
      ...checked.warnings.filter(({ file = '' }) => files.has(file)),
    ],
    newObjects: () => store.neededBy(release, nodes),
  };
}

function requireSameCode(root: Root): void {
  if (!canRelink(root)) {
    const remedy = 'Use one version for both: run `edgefold deploy`.';
    throw conflict('The release and the Worker are from versions of Edgefold that compile pages differently', remedy);
  }
  const lacking = root.plugins?.filter((name) => !site.plugins.some((plugin) => plugin.name === name)) ?? [];
  const remedy = 'Pass the plugin to createWorker({ plugins }), and deploy.';
  if (lacking.length > 0)
    throw conflict(`Pages are compiled with ${lacking.join(' and ')}, which the Worker lacks`, remedy);
  // The Worker may have been deployed again, without a plugin, since the release was published.
  const hooks = lackingHooks(root, site.plugins);
  if (hooks.length > 0)
    throw conflict(`The site uses what the running Worker lacks: the ${hooks.join(', the ')}`, remedy);
}

async function withConfig(root: Root, bytes: Bytes | undefined): Promise<Root> {
  const { parseConfig } = await import('../../core/foundation/config/parse-config.ts');
  const text = bytes ? decodeText(bytes).text : '';
  inFile(CONFIG_FILE, () => requireDataFits(text, 'yaml', WORKER_CAPACITY));
  const config = parseConfig(text, root.config.dirs.content);
  const before = settingsOfTheBuild(root.config);
  const after = settingsOfTheBuild(config);
  const changed = Object.keys(after).find((key) => !isSameJson(before[key], after[key]));
  const refuse = (message: string) =>
    new EdgefoldError({
      code: 'NEEDS_BUILD',
      message,
      remedy: 'Change it in the files, and publish.',
      file: CONFIG_FILE,
    });
  if (changed) throw refuse(`A change of ${changed} needs a build`);
  const empty = { ...emptyLike(root, config, bytes && storedText(bytes)), hooks: root.hooks };
  if (root.pages > MAX_RELINKED_PAGES && !reuseRelease(root, empty)) {
    throw refuse(`This change affects every page, and the live site can make it for at most ${MAX_RELINKED_PAGES}`);
  }
  return empty;
}

/** The parts of a config that only a build can act on, as plain JSON. */
function settingsOfTheBuild(config: Config): Record<string, Json> {
  const settings = {
    ...Object.fromEntries(NEEDS_A_BUILD.map((key) => [key, config[key]])),
    'collections.*.data': Object.entries(config.collections).flatMap(([name, { data, path }]) =>
      data ? [[name, data, path]] : [],
    ),
  };
  return JSON.parse(JSON.stringify(settings));
}

async function readEntry(file: string, bytes: Bytes, { config, store, budget }: EntryReadOptions): Promise<Entry> {
  const location = locateFile(file, config.dirs, config.collections);
  if (
    !location ||
    location.theme ||
    location.area === 'bundles' ||
    location.area === 'scripts' ||
    !isSafePath(`/${file.replace(/^(\.\.\/)+/, '')}`)
  ) {
    const remedy =
      'Use a path in the content, public, templates or styles folder, with no backslash, no name that starts with _ or a dot, and no ending of a backup such as .bak. Scripts need a build.';
    throw new EdgefoldError({ code: 'FILE_NAME_INVALID', message: `${file} cannot be saved on the live site`, remedy });
  }
  const hash = await objectId(bytes);
  const sized = { file, location, size: bytes.length };
  const format = sized.size <= MAX_TEXT_BYTES ? formatOf(sized, config) : undefined;
  if ((location.area === 'data' || location.area === 'strings') && sized.size <= MAX_TEXT_BYTES)
    requireDataFits(decodeText(bytes).text, extensionOf(file), WORKER_CAPACITY);
  const page =
    format && compile(bytes, format, compileOptions(markdownSettings(config), site.plugins, file), WORKER_CAPACITY);
  const content = {
    blob: () => ({ hash, blob: { size: sized.size, parts: sized.size > 0 ? [hash] : [] } }),
    head: () => bytes,
  };
  const entry = page ? { hash, page } : await readNonPage(sized, content, { config, store, renderer: siteRenderer() });
  const whole = await finished(file, { ...entry, bytes: async () => bytes }, config);
  budget.spend(whole, bytes.length);
  return whole;
}

async function finished(file: string, entry: Entry, config: Config): Promise<Entry> {
  const name = locateFile(file, config.dirs, config.collections)?.name;
  if (!entry.page || name === undefined) return entry;
  const options = compileOptions(markdownSettings(config), site.plugins);
  const described = await withMetadata(file, entry.page, site.plugins, { dir: '', config }, (fields) =>
    withImpliedFields(fields, { file, name, config }),
  );
  const { collection } = entryMembership(pageLocation(name, described.fields, config)) ?? {};
  return {
    ...entry,
    page: await withMarkup(described, collection, config, async (text) => compileText(text, options, WORKER_CAPACITY)),
  };
}

/** An unchanged file under another config, which may make it an entry, or no part of the site. */
async function readAgain(
  root: Root,
  file: string,
  source: SourceRow,
  reader: EntryReadOptions,
  stores: Stores,
): Promise<Entry | null> {
  const { config, budget } = reader;
  const location = locateFile(file, config.dirs, config.collections);
  if (!location) return null;
  const isStored =
    source.generated ||
    file.startsWith(THEME) ||
    (source.blob && !formatOf({ location, size: source.blob.size }, config)?.endsWith('-entry'));
  const bytes = isStored ? undefined : await readFile(root, file, stores);
  if (bytes) return readEntry(file, bytes, reader);
  const stored = await storedEntry(root, file, stores.nodes);
  if (!stored) return null;
  budget.spend(stored.entry, 0);
  return finished(file, stored.entry, config);
}

/** The changed files; and all that refer to others, if one of the others may have gone or been renamed. */
async function sourcesToCheck(root: Root, old: Root, entries: Changes, nodes: Nodes): Promise<Map<string, SourceRow>> {
  const table = tableOf(root, 'sources', nodes);
  const sources = new Map<string, SourceRow>();
  let mayBreakOthers = false;
  for (const [file, entry] of entries) {
    const source = (await table.get(file))?.value;
    if (source) sources.set(file, source);
    const before = entry?.page && (await tableOf(old, 'pages', nodes).get(file))?.value.compiled.fields;
    mayBreakOthers ||=
      !entry || Boolean(before && ['slug', 'id'].some((key) => before[key] !== entry.page?.fields[key]));
  }
  if (!mayBreakOthers) return sources;
  await table.walk(EVERY_KEY, {
    visit({ key, value }) {
      if (value.uses) sources.set(key, value);
      return true;
    },
  });
  return sources;
}
