import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { readJson } from '../disk/disk.ts';

interface Lockfile {
  packages?: Record<string, { resolved?: string }>;
}

/**
 * How a site's package.json can ask for this very Edgefold, which is on no registry. npm records the tarball or the
 * commit in a lockfile inside node_modules. Where there is no such record, the site links to the package's own folder.
 */
export function installedFrom(packageRoot: string): string {
  const modules = dirname(resolve(packageRoot));
  const lockfile = readJson<Lockfile>(join(modules, '.package-lock.json'));
  const resolved = lockfile?.packages?.[`node_modules/${basename(packageRoot)}`]?.resolved;
  const spec = resolved && absoluteSpec(resolved, dirname(modules));
  const isGone = spec?.startsWith('file:') && !existsSync(spec.slice('file:'.length));
  return spec && !isGone ? spec : fileSpec(resolve(packageRoot));
}

/** A path in a dependency is relative to its package.json, so one from elsewhere has to be made absolute. */
export function absoluteSpec(spec: string, base: string): string {
  const path = resolve(base, spec.replace(/^file:(\/\/(?=\/))?/, ''));
  return spec.startsWith('file:') || existsSync(path) ? fileSpec(path) : spec;
}

function fileSpec(path: string): string {
  return `file:${path.replaceAll(sep, '/')}`;
}
