import type { RequestContext } from '../platform/env.ts';
import { withTimeout } from '../platform/with-timeout.ts';

/** Lets concurrent requests that need the same thing share one attempt at it. */
export class SharedWork<Result> {
  readonly #timeoutMs: number;
  readonly #running = new Map<string, Promise<Result>>();

  constructor(timeoutMs: number) {
    this.#timeoutMs = timeoutMs;
  }

  has(key: string): boolean {
    return this.#running.has(key);
  }

  async run(key: string, requestContext: RequestContext, work: () => Promise<Result>): Promise<Result> {
    const running = this.#running.get(key);
    if (running) {
      // If the request that began the work has been ended, the work never settles, and this request takes over.
      const settled = await withTimeout(this.#timeoutMs, Promise.allSettled([running])).catch(() => undefined);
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
