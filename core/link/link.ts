import type { Compiled } from '../compile/compiled.ts';
import { COMPILER_VERSION } from '../compile/version.ts';
import type { Problem } from '../problems/problem.ts';
import { FORMAT, type Release, type Root, TABLE_NAMES } from '../release/release.ts';
import type { TableName } from '../release/rows.ts';
import { EMPTY_TREE } from '../tree/node.ts';
import type { Nodes } from '../tree/nodes.ts';
import type { ObjectStore } from '../tree/objects.ts';
import { groupOf } from '../tree/table.ts';
import type { LinkOptions } from './describe-page.ts';
import { Draft } from './draft.ts';
import type { Changes } from './entry.ts';
import { linkFolders } from './folders.ts';
import { linkBodies } from './links.ts';
import { type Plan, planChanges } from './plan.ts';
import { linkTerms } from './terms.ts';

/** Raised whenever an entry would give other rows than before, so that builds stop starting from older releases. */
const LINKER_VERSION = 2;

export function emptyRoot({ config, drafts }: LinkOptions): Root {
  const tables = Object.fromEntries(TABLE_NAMES.map((name) => [name, EMPTY_TREE])) as Root['tables'];
  return {
    format: FORMAT,
    compiler: COMPILER_VERSION,
    linker: LINKER_VERSION,
    config,
    drafts,
    pages: 0,
    files: 0,
    tables,
  };
}

/**
 * `base` with the new options, if its rows would be the same under them. Otherwise nothing, and every entry has to be
 * linked into an empty root.
 */
export function rebase(base: Root, options: LinkOptions): Root | undefined {
  const inputs = ({ format, compiler, linker, drafts, config }: Root) => {
    const { site, dirs, trailingSlash, locales, taxonomies } = config;
    return JSON.stringify([format, compiler, linker, drafts, site.timeZone, dirs, trailingSlash, locales, taxonomies]);
  };
  return inputs(base) === inputs(emptyRoot(options)) ? { ...base, config: options.config } : undefined;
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
  const draft = new Draft(base.tables, nodes, store);
  const plan = await planChanges(draft, changes, base);
  const rowsOf = (versions: Plan['before']) => versions.values().flatMap(({ rows }) => rows);
  draft.replace(rowsOf(plan.before), rowsOf(plan.after));

  const changedLists = editedGroups(draft, 'lists');
  await draft.flush('lists');
  await linkFolders(draft, changedLists, base.config);
  await linkTerms(draft, changedLists);

  const changedNames = editedGroups(draft, 'names');
  await draft.flush('names');
  const bodies = new Map<string, Compiled>();
  for (const [file, { entry }] of plan.before) if (entry.page) draft.edits('pages').set(file, null);
  for (const [file, { entry }] of plan.after) if (entry.page) bodies.set(file, entry.page);
  await linkBodies(draft, bodies, changedNames, base.config);
  await draft.flush(...TABLE_NAMES);

  const count = (versions: Plan['before']) => [...versions.values()].filter(({ page }) => page).length;
  const root: Root = {
    ...base,
    pages: base.pages - count(plan.before) + count(plan.after),
    files: draft.tables.files.refs.reduce((sum, ref) => sum + ref.count, 0),
    tables: draft.tables,
  };
  return { release: { id: await store.write(JSON.stringify(root)), root }, errors: plan.errors };
}

function editedGroups(draft: Draft, table: TableName): Set<string> {
  return new Set(draft.edits(table).keys().map(groupOf));
}
