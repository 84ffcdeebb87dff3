import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { Miniflare } from 'miniflare';
import { EdgefoldError } from '../../core/problems/problem.ts';
import type { Builder, Built } from '../builder.ts';
import { AdminClient } from '../publish/admin-client.ts';
import { ensureToken, localSecrets } from '../publish/token.ts';
import { upload } from '../publish/upload.ts';
import { workerOptions } from './worker-options.ts';
import { bundleWorker, workerEntry } from './worker-script.ts';

const HOST = '127.0.0.1';
const DEFAULT_PORT = 8787;

export interface RuntimeOptions {
  /** 8787 by default; 0 takes any free port. */
  port?: number;
  /** Gets each line that the Worker logs. */
  onLog?(line: string): void;
}

export interface Runtime {
  url: string;
  publish(built: Built): Promise<void>;
  close(): Promise<void>;
}

/** Runs the Worker in workerd on loopback, with KV, R2 and SiteState on disk. Its port opens once `first` is live. */
export async function startRuntime(
  builder: Builder,
  first: Built,
  { port: wanted = DEFAULT_PORT, onLog }: RuntimeOptions,
): Promise<Runtime> {
  const { dir } = builder;
  const port = await freePort(wanted);
  const url = `http://localhost:${port}`;
  const token = ensureToken(dir);
  const local = join(builder.output, 'local');
  mkdirSync(local, { recursive: true });
  // Kept by port, so that the next start uploads only what changed and two servers never share a database.
  const data = wanted === 0 ? mkdtempSync(join(local, 'any-')) : join(local, String(port));
  const options = {
    host: HOST,
    cf: false,
    logRequests: false,
    resourcePersistencePath: data,
    handleStructuredLogs: ({ message }: { message: string }) => onLog?.(message),
    workers: [
      workerOptions('edgefold', await bundleWorker(workerEntry(dir), dir), {
        ...localSecrets(dir),
        EDGEFOLD_TOKEN: token,
      }),
    ],
  };
  const miniflare = new Miniflare({ ...options, port: 0 });
  const publish = async (built: Built) =>
    void (await upload(built, new AdminClient({ to: (await miniflare.ready).href, token }), {
      origin: url,
      onProgress: builder.onProgress,
    }));
  const close = async () => {
    await miniflare.dispose();
    if (wanted === 0) rmSync(data, { recursive: true, force: true });
  };
  try {
    await publish(first);
    await miniflare.setOptions({ ...options, port });
    return { url, publish, close };
  } catch (error) {
    await close().catch(() => undefined);
    throw error;
  }
}

async function freePort(port: number): Promise<number> {
  const probe = createServer().listen(port, HOST);
  try {
    await once(probe, 'listening');
    return (probe.address() as AddressInfo).port;
  } catch (error) {
    const isBusy = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const message = isBusy ? `Port ${port} is in use` : `Cannot listen on port ${port} (${(error as Error).message})`;
    throw new EdgefoldError({ code: 'PORT_UNAVAILABLE', message, remedy: 'Choose another with --port.' });
  } finally {
    await new Promise((closed) => probe.close(closed));
  }
}
