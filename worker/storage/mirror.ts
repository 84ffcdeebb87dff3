import type { Env } from '../platform/env.ts';

const KEY = 'live.json';

/** Which release is live. `seq` rises with every switch and every purge. */
export interface ReleasePointer {
  seq: number;
  id?: string;
  origin?: string;
}

/** SiteState keeps a copy of its pointer in R2, for isolates that cannot reach it. */
export async function writeMirror(env: Env, pointer: ReleasePointer): Promise<void> {
  await env.EDGEFOLD_R2.put(KEY, JSON.stringify(pointer));
}

export async function readMirror(env: Env): Promise<ReleasePointer | undefined> {
  return (await env.EDGEFOLD_R2.get(KEY))?.json<ReleasePointer>();
}
