import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import type { DeployedRelease, PulledSaves } from '../../core/foundation/release/protocol.ts';
import { reachableObjects } from '../../core/foundation/release/reach.ts';
import { writeAtomically } from '../disk/disk.ts';
import type { Builder, Built } from './builder.ts';

/** What the free plan allows a Worker. */
const MAX_ASSETS = 20_000;

/** Writes a release as static assets, from which SiteState publishes it once the Worker is deployed. */
export async function writeAssets(built: Built, builder: Builder, pulled?: PulledSaves): Promise<Problem[]> {
  const folder = join(builder.output, 'assets');
  const objects = join(folder, 'objects');
  const needed = await reachableObjects(built.release, builder.nodes);
  if (needed.size >= MAX_ASSETS) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    const message = `The site has ${needed.size} objects, too many to deploy with the Worker, so this deploy has no content`;
    return [{ code: 'ASSETS_TOO_MANY', message, remedy: 'Use `edgefold deploy`, or run `edgefold publish` after it.' }];
  }
  for (const id of needed.keys()) {
    if (!existsSync(join(objects, id))) writeAtomically(join(objects, id), await built.object(id));
  }
  const bundle: DeployedRelease = { id: built.release.id, builtAt: Date.now(), pulled };
  writeAtomically(join(folder, 'bundle.json'), JSON.stringify(bundle));
  for (const name of readdirSync(objects)) if (!needed.has(name)) rmSync(join(objects, name), { force: true });
  return [];
}
