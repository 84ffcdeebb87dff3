import { LRUCache } from 'lru-cache';

/** Counts events by client in fixed windows, in memory that a flood of clients cannot grow. */
export class Throttle {
  readonly #counts = new LRUCache<string, { count: number; until: number }>({
    maxSize: 10_000,
    sizeCalculation: () => 1,
  });
  readonly #limit: number;
  readonly #windowMs: number;

  constructor(limit: number, windowMs: number) {
    this.#limit = limit;
    this.#windowMs = windowMs;
  }

  /** The seconds until this client may try again, or 0 if it may now. */
  wait(client: string): number {
    const { count = 0, until = 0 } = this.#counts.get(client) ?? {};
    return count < this.#limit ? 0 : Math.max(0, Math.ceil((until - Date.now()) / 1000));
  }

  count(client: string): void {
    const known = this.#counts.get(client);
    if (known && Date.now() < known.until) known.count++;
    else this.#counts.set(client, { count: 1, until: Date.now() + this.#windowMs });
  }

  /** Counts an event, unless the client is over its limit. Returns the seconds to wait, as `wait` does. */
  take(client: string): number {
    const seconds = this.wait(client);
    if (seconds === 0) this.count(client);
    return seconds;
  }
}

/** Cloudflare sets this header itself. One subscriber has a whole /64 of IPv6. */
export function clientOf(request: Request): string {
  const address = request.headers.get('cf-connecting-ip') ?? '';
  return address.includes(':') ? address.split(':').slice(0, 4).join(':') : address;
}
