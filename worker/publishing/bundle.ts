import type { DeployedRelease, MissingObject } from '../../core/foundation/release/protocol.ts';
import type { Env } from '../platform/env.ts';
import { log } from '../platform/log.ts';
import type { Inventory } from '../state/inventory.ts';
import { objectKey, storeObject } from '../storage/objects.ts';
import type { Publisher } from './publisher.ts';

/** Under the free plan's 50 fetches an invocation. */
const OBJECTS_PER_ROUND = 40;

/** The release that was deployed with the Worker, among its static assets. */
export async function readBundle({ EDGEFOLD_ASSETS: assets }: Env): Promise<DeployedRelease | undefined> {
  const response = await assets?.fetch('https://assets.invalid/bundle.json');
  if (response?.ok) return response.json<DeployedRelease>();
  if (response && response.status !== 404) throw new Error(`The static assets answered ${response.status}`);
  return undefined;
}

/** Publishes a bundle as the CLI would. A large one takes several rounds: this gives true once it is live. */
export async function adoptBundle(
  bundle: DeployedRelease,
  env: Env,
  publisher: Publisher,
  inventory: Inventory,
): Promise<boolean> {
  const root = await (await bundled(env, bundle.id)).text();
  for (let budget = OBJECTS_PER_ROUND; ; ) {
    const outcome = await publisher.publish(root, { cause: 'deploy', pulled: bundle.pulled }, bundle.builtAt);
    if (!('missing' in outcome)) {
      for (const { code, file, message } of outcome.notices) log('warn', 'deploy-notice', { code, file, message });
      return true;
    }
    if (budget === 0) return false;
    const batch = outcome.missing.slice(0, budget);
    for (const wanted of batch) {
      await copy(env, wanted);
      inventory.setStored(wanted.id, true);
    }
    budget -= batch.length;
  }
}

async function copy(env: Env, { id, kv }: MissingObject): Promise<void> {
  // R2 takes a stream only if its length is known, which an asset's is not; and no part is larger than 25 MiB.
  const content = new Response(await (await bundled(env, id)).arrayBuffer());
  if (!(await storeObject(env, id, content, kv))) throw new Error(`Bundled object ${id} does not match its id`);
}

async function bundled(env: Env, id: string): Promise<Response> {
  const response = await env.EDGEFOLD_ASSETS?.fetch(`https://assets.invalid/${objectKey(id)}`);
  if (!response?.ok) throw new Error(`The static assets lack object ${id}`);
  return response;
}
