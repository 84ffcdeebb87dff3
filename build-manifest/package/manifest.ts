import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from './root.ts';

interface Manifest {
  version: string;
  engines: { node: string };
  dependencies: { wrangler: string };
  devDependencies: { node: string };
  allowScripts: Record<string, boolean>;
}

/** Edgefold's own package.json. */
export function readManifest(): Manifest {
  return JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as Manifest;
}
