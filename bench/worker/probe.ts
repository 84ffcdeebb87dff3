import { createWorker, type Env } from '../../worker/index.ts';

/**
 * The Worker, for one first request. With `x-preload`, the objects that it names and SiteState's answer are fetched
 * beforehand, so that the request's time is the Worker's CPU alone. Without, each read is slow, which shows the rounds.
 */
const DELAY_MS = 100;
const app = createWorker();
const objects = new Map<string, ArrayBuffer | null>();
let update: unknown;

export default {
  async fetch(request: Request, env: Env, context: ExecutionContext): Promise<Response> {
    if (request.headers.has('x-nothing')) return new Response();
    const keys = request.headers.get('x-preload');
    if (keys !== null) {
      for (const key of keys.split(',')) objects.set(key, await env.EDGEFOLD_KV.get(key, 'arrayBuffer'));
      update = await env.EDGEFOLD_STATE.getByName('site').sync(undefined);
      return new Response();
    }
    const reads: { key: string; round: number }[] = [];
    let done = 0;
    const get = async (key: string) => {
      if (objects.has(key)) return objects.get(key);
      const round = done + 1;
      reads.push({ key, round });
      const [bytes] = await Promise.all([env.EDGEFOLD_KV.get(key, 'arrayBuffer'), scheduler.wait(DELAY_MS)]);
      done = Math.max(done, round);
      return bytes;
    };
    const state = update ? { getByName: () => ({ sync: async () => update }) } : env.EDGEFOLD_STATE;
    const response = await app.fetch(
      request,
      { ...env, EDGEFOLD_KV: { get }, EDGEFOLD_STATE: state } as unknown as Env,
      context,
    );
    return update ? response : Response.json(reads);
  },
};
