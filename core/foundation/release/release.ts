import type { Config } from '../config/config.ts';
import { isJsonObject } from '../json/json.ts';
import { EdgefoldError } from '../problems/problem.ts';
import type { Tree } from '../tree/node.ts';
import type { Nodes } from '../tree/nodes.ts';
import { Table } from '../tree/table.ts';
import type { TreeShape } from '../tree/update.ts';
import { clusterOfList } from './lists.ts';
import type { TableName, Tables } from './rows.ts';
import type { StoredText } from './stored-text.ts';

/** Raised only when an older Worker would misread a release. Every Worker opens every earlier format. */
export const FORMAT = 1;

/** The one object that names all others. Its id is the release's id. */
export interface Root {
  format: number;
  /**
   * Identify the code, plugins and options that made the pages and rows. A build reuses this release only if they match
   * the build's own.
   */
  compiler: string;
  linker: string;
  config: Config;
  /** Drafts and pages not yet due are shown. */
  drafts: boolean;
  /** The values that the config's `env` had in the build. */
  env: Record<string, string>;
  /** edgefold.yaml as it is written, if there is one. */
  configFile?: StoredText;
  /** The plugins that changed how pages were compiled. A Worker that lacks one cannot compile a page as the build did. */
  plugins?: string[];
  /** The plugin hooks that the Worker must call. Absent in releases made before hooks were recorded. */
  hooks?: string[];
  pages: number;
  files: number;
  tables: Record<TableName, Tree>;
  /**
   * Sorted by file name, and absent if there are none. They are few, and keeping them in the root spares a save a read.
   */
  sections?: Section[];
}

/** A folder whose index file says which pages under it are drafts. */
export interface Section {
  file: string;
  /** In the content folder, with no mark of a locale. */
  folder: string;
  locale: string;
  rules: DraftRule[];
}

/** A rule applies to the pages that match all of its regular expressions. */
export interface DraftRule {
  draft: boolean;
  path?: string;
  kind?: string;
  locale?: string;
}

export interface Release {
  id: string;
  root: Root;
}

const KILOBYTE = 1024;
const served = (kilobytes: number) => ({ nodeSize: kilobytes * KILOBYTE, rootRefs: 1024, served: true });
const unserved = { nodeSize: 64 * KILOBYTE, rootRefs: 1, served: false };

/**
 * Larger shards mean fewer KV writes in a first publish, smaller ones less to read for a request and to upload for an
 * edit. Tables that serve visitors are copied to KV, and their refs stand in the root to save a round of reads.
 */
export const TABLES: Record<TableName, TreeShape & { served: boolean }> = {
  routes: served(96),
  pages: served(192),
  files: served(64),
  lists: { ...served(96), clusterOf: clusterOfList },
  design: served(512),
  data: served(96),
  sources: unserved,
  claims: unserved,
  names: unserved,
  texts: { ...unserved, nodeSize: 128 * KILOBYTE },
};

export const TABLE_NAMES = Object.keys(TABLES) as TableName[];

export function parseRoot(text: string): Root {
  const root = parseOrNothing(text);
  if (isJsonObject(root) && typeof root.format === 'number' && root.format > FORMAT) {
    throw new EdgefoldError({
      code: 'RELEASE_FORMAT_NEWER',
      message: `The release has format ${root.format}, and this version of Edgefold reads formats up to ${FORMAT}`,
      remedy: 'Update Edgefold and deploy the Worker again with `edgefold deploy`.',
    });
  }
  const tables = isJsonObject(root) && root.format === FORMAT && isJsonObject(root.config) ? root.tables : undefined;
  // Older releases have no `texts` table.
  if (isJsonObject(tables)) tables.texts ??= { depth: 0, refs: [] };
  if (
    !isJsonObject(tables) ||
    !TABLE_NAMES.every((name) => isJsonObject(tables[name]) && Array.isArray(tables[name].refs))
  ) {
    throw new EdgefoldError({
      code: 'RELEASE_INVALID',
      message: 'This is not an Edgefold release',
      remedy: 'Make one with `edgefold build --clean`.',
    });
  }
  const { config } = root as Root;
  config.exclude ??= [];
  config.webhooks ??= [];
  config.agents ??= {};
  config.workflows ??= {};
  return root as Root;
}

function parseOrNothing(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export async function openRelease(id: string, nodes: Nodes): Promise<Release> {
  return { id, root: parseRoot(await nodes.source.read(id)) };
}

export function tableOf<Name extends TableName>(
  root: Pick<Root, 'tables'>,
  name: Name,
  nodes: Nodes,
): Table<Tables[Name]> {
  return new Table(root.tables[name], nodes);
}
