import type { SyncStatus } from '../../core/edit/protocol.ts';
import type { Config } from '../../core/foundation/config/config.ts';
import type { Env } from '../platform/env.ts';
import { log } from '../platform/log.ts';

const TIMEOUT_MS = 10_000;
const FIRST_RETRY_MS = 5000;
const LAST_RETRY_MS = 3_600_000;

/** A request that has yet to go through. */
interface PendingRequest {
  dueAt: number;
  attempts: number;
  /** Counts the saves, which tells whether one came while the request was on its way. */
  saves: number;
  error?: string;
}

/** Starts the GitHub workflow that runs `edgefold sync`, once for all the saves within `sync.delaySeconds`. */
export class SyncTrigger {
  readonly #kv: SyncKvStorage;
  readonly #env: Env;

  constructor(kv: SyncKvStorage, env: Env) {
    this.#kv = kv;
    this.#env = env;
  }

  get nextAt(): number | undefined {
    return this.#pending?.dueAt;
  }

  statusOf({ sync }: Config): SyncStatus {
    return { automatic: sync !== undefined, error: sync && this.#pending?.error };
  }

  /** Gives the instant at which the request is due. Later saves do not put it off, or a busy site would never sync. */
  noteSave({ sync }: Config): number | undefined {
    if (!sync || this.#env.EDGEFOLD_DEV) return undefined;
    const { dueAt = Infinity, saves = 0, error } = this.#pending ?? {};
    const pending = {
      dueAt: Math.min(dueAt, Date.now() + sync.delaySeconds * 1000),
      attempts: 0,
      saves: saves + 1,
      error,
    };
    this.#kv.put('sync', pending);
    return pending.dueAt;
  }

  /** The retry is recorded before the request is sent, so any failure, even a restart, leads to another try. */
  async sendIfDue({ sync }: Config): Promise<void> {
    const pending = this.#pending;
    if (!pending || Date.now() < pending.dueAt) return;
    const dueAt = Date.now() + TIMEOUT_MS + Math.min(LAST_RETRY_MS, FIRST_RETRY_MS * 2 ** pending.attempts);
    this.#kv.put('sync', { ...pending, dueAt, attempts: pending.attempts + 1 });
    try {
      if (sync) await this.#dispatch(sync);
      if (this.#pending?.saves === pending.saves) this.#kv.delete('sync');
      else this.#setError(undefined);
    } catch (error) {
      log('warn', 'sync-not-started', { error });
      this.#setError((error as Error).message);
    }
  }

  get #pending(): PendingRequest | undefined {
    return this.#kv.get<PendingRequest>('sync');
  }

  #setError(error: string | undefined): void {
    if (this.#pending) this.#kv.put('sync', { ...this.#pending, error });
  }

  /** A `workflow_dispatch` takes a token that may only start workflows. A `repository_dispatch` takes one that may push. */
  async #dispatch({ apiUrl, repository, workflow, branch, secret }: NonNullable<Config['sync']>): Promise<void> {
    const token: unknown = Reflect.get(this.#env, secret);
    if (typeof token !== 'string') throw new Error(`The secret ${secret} is not set`);
    const url = `${apiUrl.replace(/\/$/, '')}/repos/${repository}/actions/workflows/${workflow}/dispatches`;
    const response = await fetch(url, {
      method: 'POST',
      headers: {
        accept: 'application/vnd.github+json',
        authorization: `Bearer ${token.trim()}`,
        'content-type': 'application/json',
        // GitHub refuses a request without one.
        'user-agent': 'Edgefold',
      },
      body: JSON.stringify({ ref: branch }),
      redirect: 'manual',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    await response.body?.cancel();
    if (!response.ok) throw new Error(`GitHub answered ${response.status} for ${workflow} in ${repository}`);
  }
}
