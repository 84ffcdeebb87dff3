import type { RequestContext } from '../platform/env.ts';
import { within } from '../platform/within.ts';

/** Lets concurrent requests that need the same thing share one attempt at it. */
export class SharedWork<Result> {
  readonly #patienceMs: number;
  readonly #running = new Map<string, Promise<Result>>();

  constructor(patienceMs: number) {
    this.#patienceMs = patienceMs;
  }

  has(key: string): boolean {
    return this.#running.has(key);
  }

  async run(key: string, requestContext: RequestContext, work: () => Promise<Result>): Promise<Result> {
    const running = this.#running.get(key);
    if (running) {
      // The request that began it may have been ended, in which case it never settles and this one takes over.
      const settled = await within(this.#patienceMs, Promise.allSettled([running])).catch(() => undefined);
      if (settled) return running;
      this.#finish(key, running);
      return this.run(key, requestContext, work);
    }
    const started = work();
    const finish = () => this.#finish(key, started);
    this.#running.set(key, started);
    requestContext.waitUntil(started.then(finish, finish));
    return started;
  }

  #finish(key: string, attempt: Promise<Result>): void {
    if (this.#running.get(key) === attempt) this.#running.delete(key);
  }
}
