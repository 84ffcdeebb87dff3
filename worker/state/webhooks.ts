import type { Config } from '../../core/foundation/config/config.ts';
import { fromBase64, toBase64 } from '../../core/foundation/release/stored-text.ts';
import type { Env } from '../platform/env.ts';
import { log } from '../platform/log.ts';

type Event = Config['webhooks'][number]['events'][number];
type Delivery = { id: string; url: string; secret: string; body: string; attempts: number };

/** Doubling from 5 seconds, this goes on for about a day. */
const MAX_ATTEMPTS = 15;
const FIRST_RETRY_MS = 5000;
const TIMEOUT_MS = 10_000;
const AT_ONCE = 5;

/** Events on their way to webhooks, signed as the Standard Webhooks specification has it. Each arrives at least once. */
export class Webhooks {
  readonly #sql: SqlStorage;
  readonly #env: Env;

  constructor(sql: SqlStorage, env: Env) {
    this.#sql = sql;
    this.#env = env;
  }

  /** Call it in the transaction that stores the change which the event reports. */
  add({ webhooks }: Config, type: Event, data: object): void {
    const body = JSON.stringify({ type, timestamp: new Date().toISOString(), data });
    for (const { url, secret } of webhooks.filter(({ events }) => events.includes(type))) {
      this.#sql.exec(
        'INSERT INTO deliveries VALUES (?, ?, ?, ?, 0, ?)',
        `msg_${crypto.randomUUID()}`,
        url,
        secret,
        body,
        Date.now(),
      );
    }
  }

  get nextAt(): number | undefined {
    return this.#sql.exec<{ at: number | null }>('SELECT min(due_at) AS at FROM deliveries').one().at ?? undefined;
  }

  /** Sends a batch of due deliveries. Each retry is recorded before sending, so any failure leads to another try. */
  async sendDue(): Promise<void> {
    const due = this.#sql
      .exec<Delivery>('SELECT * FROM deliveries WHERE due_at <= ? ORDER BY due_at LIMIT ?', Date.now(), AT_ONCE)
      .toArray();
    const send = async (delivery: Delivery) => {
      const { id, url, attempts } = delivery;
      const dueAt = Date.now() + TIMEOUT_MS + FIRST_RETRY_MS * 2 ** attempts;
      this.#sql.exec('UPDATE deliveries SET attempts = attempts + 1, due_at = ? WHERE id = ?', dueAt, id);
      try {
        await this.#post(delivery);
      } catch (error) {
        const isLast = attempts + 1 >= MAX_ATTEMPTS;
        log(isLast ? 'error' : 'warn', isLast ? 'webhook-dropped' : 'webhook-failed', {
          id,
          host: new URL(url).host,
          error,
        });
        if (!isLast) return;
      }
      this.#sql.exec('DELETE FROM deliveries WHERE id = ?', id);
    };
    await Promise.all(due.map(send));
  }

  async #post({ id, url, secret: name, body }: Delivery): Promise<void> {
    const secret: unknown = Reflect.get(this.#env, name);
    if (typeof secret !== 'string') throw new Error(`The secret ${name} is not set`);
    const encoder = new TextEncoder();
    const timestamp = String(Math.floor(Date.now() / 1000));
    const raw = secret.startsWith('whsec_') ? fromBase64(secret.slice('whsec_'.length)) : encoder.encode(secret);
    const key = await crypto.subtle.importKey('raw', raw, { name: 'HMAC', hash: 'SHA-256' }, false, ['sign']);
    const signature = toBase64(
      new Uint8Array(await crypto.subtle.sign('HMAC', key, encoder.encode(`${id}.${timestamp}.${body}`))),
    );
    const headers = {
      'content-type': 'application/json',
      'webhook-id': id,
      'webhook-timestamp': timestamp,
      'webhook-signature': `v1,${signature}`,
    };
    const response = await fetch(url, {
      method: 'POST',
      headers,
      body,
      redirect: 'manual',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    await response.body?.cancel();
    if (!response.ok) throw new Error(`It answered ${response.status}`);
  }
}
