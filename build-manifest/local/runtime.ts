import { mkdirSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Miniflare } from 'miniflare';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import type { PulledSaves } from '../../core/foundation/release/protocol.ts';
import { isUnpulledEdit } from '../../core/foundation/release/protocol.ts';
import type { Builder, Built } from '../build/builder.ts';
import { AdminClient } from '../publish/admin-client.ts';
import { ensureToken, localSecrets, SECRETS_FILE } from '../publish/token.ts';
import { upload } from '../publish/upload.ts';
import { LOOPBACK } from './port.ts';
import { type DevHandler, workerOptions } from './worker-options.ts';
import { bundleLocalWorker, localPlugins } from './worker-script.ts';

export interface RuntimeOptions {
  /** 8787 by default; 0 takes any free port. */
  port?: number;
  /** Gets each line that the Worker logs. */
  onLog?(line: string): void;
}

/** The site's Worker in workerd on loopback, with KV, R2 and the Durable Objects on disk. */
export class Runtime {
  /** The files that the Worker is made from. */
  inputs: string[] = [];
  readonly #builder: Builder;
  readonly #onLog: RuntimeOptions['onLog'];
  readonly #dev: DevHandler | undefined;
  readonly #data: string;
  readonly #removeData: () => void;
  #miniflare: Miniflare | undefined;
  /** The stamp of the port, plugins and files that the running Worker was started with. */
  #startedWith = '';

  /** Data is kept by `port`, so that the next start uploads only what changed and two servers never share a database. */
  constructor(builder: Builder, { port, onLog }: RuntimeOptions, dev?: DevHandler) {
    const local = join(builder.output, 'local');
    mkdirSync(local, { recursive: true });
    this.#builder = builder;
    this.#onLog = onLog;
    this.#dev = dev;
    this.#data = port ? join(local, String(port)) : mkdtempSync(join(local, 'any-'));
    this.#removeData = () => {
      if (!port) rmSync(this.#data, { recursive: true, force: true, maxRetries: 3 });
    };
    process.once('exit', this.#removeData);
  }

  /**
   * Starts the Worker on `port`, or on any free one. A running Worker is restarted only if its files or its port have
   * changed. Returns whether it was started.
   */
  async start(port = 0): Promise<boolean> {
    const { dir } = this.#builder;
    const token = ensureToken(dir);
    const stamp = () =>
      JSON.stringify([
        port,
        localPlugins(dir),
        this.inputs.map((path) => statSync(path, { throwIfNoEntry: false })?.ctimeMs),
      ]);
    if (this.#startedWith === stamp()) return false;
    const { script, inputs } = await bundleLocalWorker(dir, this.#builder.output);
    this.inputs = [...inputs, join(dir, 'wrangler.toml'), join(dir, SECRETS_FILE)];
    const startedWith = stamp();
    const options = {
      host: LOOPBACK,
      port,
      cf: false,
      logRequests: false,
      resourcePersistencePath: this.#data,
      handleStructuredLogs: ({ message }: { message: string }) => {
        // workerd puts NOSENTRY in the messages that it does not think worth reporting.
        if (!message.includes('NOSENTRY')) this.#onLog?.(message);
      },
      workers: [workerOptions('edgefold', script, { ...localSecrets(dir), EDGEFOLD_TOKEN: token }, { dev: this.#dev })],
    };
    if (this.#miniflare) await this.#miniflare.setOptions(options);
    else this.#miniflare = new Miniflare(options);
    await this.#miniflare.ready;
    this.#startedWith = startedWith;
    return true;
  }

  async address(): Promise<URL> {
    if (!this.#miniflare) throw new Error('The runtime is not started');
    return this.#miniflare.ready;
  }

  /**
   * `origin` is the base of absolute URLs, unless the config has `site.url`. Returns notices about edits that an earlier
   * server left in its data.
   */
  async publish(built: Built, origin: string | null, pulled?: PulledSaves): Promise<Problem[]> {
    const client = new AdminClient({ to: (await this.address()).href, dir: this.#builder.dir });
    const { notices } = await upload(built, client, {
      origin,
      pulled,
      via: 'local',
      onProgress: this.#builder.onProgress,
    });
    const remedy = `It was saved under \`edgefold preview\`. Run \`edgefold pull --to ${origin}\` while this server runs.`;
    return notices.map((notice) => (isUnpulledEdit(notice) ? { ...notice, remedy } : notice));
  }

  async close(): Promise<void> {
    await this.#miniflare?.dispose().catch(() => undefined);
    process.off('exit', this.#removeData);
    this.#removeData();
  }
}
