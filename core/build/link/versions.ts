import type { Root } from '../../foundation/release/release.ts';
import { COMPILER_VERSION } from '../compile/version.ts';

/** Raised whenever an entry would give other rows than before, so that builds stop starting from older releases. */
export const LINKER_VERSION = 9;

/**
 * Earlier versions whose stored entries still give the rows that they gave then. Such a release keeps its versions when
 * it is edited, since its other pages were not compiled again.
 */
const STILL_EDITABLE = [
  { compiler: 2, linker: 6 },
  { compiler: 3, linker: 7 },
  { compiler: 4, linker: 8 },
];

type Versioned = Pick<Root, 'compiler' | 'linker'>;

export function isCurrent(root: Versioned): boolean {
  return hasVersions(root, { compiler: COMPILER_VERSION, linker: LINKER_VERSION });
}

/**
 * Whether a release's rows follow the rules from before version 8: no alphabets, no sidebar keys, and `404.md` as an
 * ordinary page. An edit of such a release must keep to them, or it would not find the rows that it replaces.
 */
export function hasEarlyRules(release: { linker?: string }): boolean {
  return isLinkedBefore(8, release);
}

/** Whether an earlier version linked a release. With no `linker`, the release is this version's. */
export function isLinkedBefore(version: number, { linker }: { linker?: string }): boolean {
  return linker !== undefined && Number.parseInt(linker.slice(1), 10) < version;
}

/** Whether this code produces the same rows as the code that linked the release, and so can safely change it. */
export function canRelink(root: Versioned): boolean {
  return isCurrent(root) || STILL_EDITABLE.some((versions) => hasVersions(root, versions));
}

function hasVersions(root: Versioned, { compiler, linker }: { compiler: number; linker: number }): boolean {
  return root.compiler.startsWith(`[${compiler},`) && root.linker.startsWith(`[${linker},`);
}
