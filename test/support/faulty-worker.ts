import * as edgefold from '../../worker/index.ts';
import { GUARDED_APPS } from './guarded-apps.ts';
import { dumpState, loadState, storedData } from './stored-data.ts';

/**
 * The real Worker on the real bindings, with three things that the local runtime lacks: a clock that can be moved,
 * bindings that can fail, and `ctx.cache`. Tests set them for each isolate through `/__control`.
 */
const control = { clock: 0, faults: {} };
const calls = {};
const realNow = Date.now;
Date.now = () => realNow() + control.clock;

async function intercept(name, call) {
  calls[name] = (calls[name] ?? 0) + 1;
  const fault = control.faults[name];
  if (!fault || fault.after-- > 0 || fault.times-- <= 0) return call();
  if (fault.delay) await scheduler.wait(fault.delay);
  if (fault.error) throw new Error(fault.error);
  return fault.miss ? null : call();
}

function faulty(name, binding) {
  return new Proxy(
    {},
    {
      get: (_, method) =>
        method === 'then' ? undefined : (...args) => intercept(`${name}.${method}`, () => binding[method](...args)),
    },
  );
}

function faultyEnv(env) {
  const objects = (name, namespace) => namespace && { getByName: (id) => faulty(name, namespace.getByName(id)) };
  return {
    ...env,
    EDGEFOLD_KV: faulty('kv', env.EDGEFOLD_KV),
    EDGEFOLD_R2: faulty('r2', env.EDGEFOLD_R2),
    EDGEFOLD_STATE: objects('state', env.EDGEFOLD_STATE),
    EDGEFOLD_SEARCH: objects('search', env.EDGEFOLD_SEARCH),
  };
}

/** Alarms go by the real clock, and one that a jump has made due is rung by the test. */
function onMovedClock(DurableObject) {
  return class extends DurableObject {
    constructor(ctx, env) {
      const setAlarm = ctx.storage.setAlarm.bind(ctx.storage);
      ctx.storage.setAlarm = (at) => setAlarm(Math.max(realNow() + 1, at - control.clock));
      super(ctx, faultyEnv(env));
    }

    ring() {
      return this.alarm();
    }

    dump() {
      return dumpState(this.ctx.storage);
    }

    load(state) {
      return loadState(this.ctx.storage, state);
    }
  };
}

export const SiteState = onMovedClock(edgefold.SiteState);
export const SearchIndex = onMovedClock(edgefold.SearchIndex);

let app = edgefold.createWorker();

export default {
  async fetch(request, env, ctx) {
    if (new URL(request.url).pathname === '/__control') {
      const { ring, guard, ...settings } = await request.json();
      Object.assign(control, settings);
      if (guard) app = GUARDED_APPS[guard]();
      if (ring) await env.EDGEFOLD_STATE.getByName('site').ring();
      return Response.json(calls);
    }
    if (new URL(request.url).pathname === '/__stored') return storedData(request, env);
    const purge = async (options) =>
      (
        await env.WORKERS_CACHE.fetch('https://cache.invalid', { method: 'POST', body: JSON.stringify(options) })
      ).json();
    const context = { waitUntil: (work) => ctx.waitUntil(work), cache: env.WORKERS_CACHE && { purge } };
    return app.fetch(request, faultyEnv(env), context);
  },
};
