import { isUnrouted } from '../../foundation/collections/collection.ts';
import { markdownSettings } from '../../foundation/plugins/compile-options.ts';
import type { Problem } from '../../foundation/problems/problem.ts';
import type { Compiled } from '../../foundation/release/compiled.ts';
import { FORMAT, type Release, type Root, TABLE_NAMES } from '../../foundation/release/release.ts';
import { EMPTY_TREE } from '../../foundation/tree/node.ts';
import type { Nodes } from '../../foundation/tree/nodes.ts';
import type { ObjectStore } from '../../foundation/tree/objects.ts';
import { COMPILER_VERSION } from '../compile/version.ts';
import { linkAliases } from './aliases.ts';
import type { LinkOptions } from './describe-page.ts';
import type { Changes } from './entry.ts';
import { linkFolders } from './folders.ts';
import { linkBodies } from './links.ts';
import { linkManuals } from './manuals.ts';
import { linkNav } from './nav.ts';
import { type LinkPlan, planChanges } from './plan.ts';
import { refusedReferences } from './refused-references.ts';
import { ReleaseWriter, tableRow } from './release-writer.ts';
import { linkWithheldFiles } from './section-files.ts';
import { linkTerms } from './terms.ts';
import { linkTexts } from './texts.ts';
import { LINKER_VERSION } from './versions.ts';

export { canRelink } from './versions.ts';

/** What goes into a release besides its files and its config. */
export interface BuildInputs {
  env?: Root['env'];
  /**
   * `all` is a hash of every plugin's code, and `markdown` of the plugins that extend Markdown. `compiling` names the
   * plugins that change pages.
   */
  plugins?: { all: string; markdown: string; compiling: string[] };
  configFile?: Root['configFile'];
}

export function emptyRoot({ config, drafts, env = {}, plugins, configFile }: LinkOptions & BuildInputs): Root {
  const tables = Object.fromEntries(TABLE_NAMES.map((name) => [name, EMPTY_TREE])) as Root['tables'];
  return {
    format: FORMAT,
    compiler: JSON.stringify([COMPILER_VERSION, markdownSettings(config), plugins?.markdown]),
    linker: JSON.stringify([LINKER_VERSION, plugins?.all]),
    config,
    drafts,
    env,
    configFile,
    plugins: plugins?.compiling,
    pages: 0,
    files: 0,
    tables,
  };
}

/** An empty release with another config, but with the environment, plugins and versions of `root`. */
export function emptyLike(root: Root, config: Root['config'], configFile: Root['configFile']): Root {
  const [version, , markdown] = JSON.parse(root.compiler) as unknown[];
  return {
    ...emptyRoot({ config, configFile, drafts: root.drafts, env: root.env }),
    compiler: JSON.stringify([version, markdownSettings(config), markdown]),
    linker: root.linker,
    plugins: root.plugins ?? [],
  };
}

/**
 * Returns `base` with the settings of `empty`, if those settings would give the same rows. Otherwise returns undefined,
 * and every entry has to be linked into `empty`.
 */
export function reuseRelease(base: Root, empty: Root): Root | undefined {
  const inputs = ({ format, compiler, linker, drafts, config }: Root) => {
    const { site, dirs, urls, trailingSlash, locales, taxonomies, collections, blocks } = config;
    return JSON.stringify([
      format,
      compiler,
      linker,
      drafts,
      site.timeZone,
      dirs,
      urls,
      trailingSlash,
      locales,
      taxonomies,
      collections,
      blocks,
      config.defaults,
      config.linkedOnly,
    ]);
  };
  return inputs(base) === inputs(empty)
    ? { ...empty, pages: base.pages, files: base.files, tables: base.tables, sections: base.sections }
    : undefined;
}

/**
 * Applies changed entries to a release and gives a new one. Any series of changes ends in the same release as linking
 * all entries at once. A change that is in error is left out and reported.
 */
export async function link(
  base: Root,
  changes: Changes,
  nodes: Nodes,
  store: ObjectStore,
): Promise<{ release: Release; errors: Problem[] }> {
  const writer = new ReleaseWriter(base.tables, nodes, store);
  const { bodies, addedPages, errors, refused, sections } = await applyEntries(writer, changes, base);
  await linkAliases(writer);

  const changedLists = writer.editedGroups('lists');
  await writer.flush('lists');
  for (const list of await linkFolders(writer, changedLists, base.config)) changedLists.add(list);
  await linkTerms(writer, changedLists);
  await linkManuals(writer, changedLists);
  await linkNav(writer, changedLists, base.config);

  const changedNames = writer.editedGroups('names');
  await writer.flush('names', 'routes', 'sources');
  await linkWithheldFiles(writer, changedNames, { config: base.config, sections });
  await linkBodies(writer, bodies, changedNames, base);
  await writer.flush(...TABLE_NAMES);

  const root: Root = {
    ...base,
    pages: base.pages + addedPages,
    files: writer.tables.files.refs.reduce((sum, ref) => sum + ref.count, 0),
    tables: writer.tables,
    sections,
  };
  errors.push(...(await refusedReferences(refused, root, nodes)));
  return { release: { id: await store.write(JSON.stringify(root)), root }, errors };
}

/**
 * Replaces the rows that depend on only one entry. This is a separate function so that the large plan is freed early.
 */
async function applyEntries(writer: ReleaseWriter, changes: Changes, base: Root) {
  const { before, after, errors, refused, sections } = await planChanges(writer, changes, base);
  const rowsOf = (versions: LinkPlan['before']) => versions.values().flatMap(({ rows }) => rows);
  writer.replace(rowsOf(before), rowsOf(after));
  await linkTexts(writer, before, after);
  const bodies = new Map<string, Compiled>();
  for (const [file, { entry, page }] of after) {
    if (entry.page && page) bodies.set(file, entry.page);
    // An `_index.md` that another index outranks is shown nowhere, and nothing would keep its links up to date.
    else if (entry.page) writer.replace([], [tableRow('pages', file, { compiled: entry.page, links: {} })]);
  }
  for (const [file, { entry }] of before) {
    if (entry.page && !after.get(file)?.entry.page) writer.edits('pages').set(file, null);
  }
  const count = (versions: LinkPlan['before']) =>
    [...versions.values()].filter(({ page }) => page && !isUnrouted(page.route.card)).length;
  return { bodies, addedPages: count(after) - count(before), errors, refused, sections };
}
