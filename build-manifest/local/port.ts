import { once } from 'node:events';
import { type AddressInfo, createServer, type Server } from 'node:net';
import { EdgefoldError } from '../../core/foundation/problems/problem.ts';

export const LOOPBACK = '127.0.0.1';
export const DEFAULT_PORT = 8787;

/** Gives the port, which for 0 is any free one. */
export async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const isBusy = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const message = isBusy ? `Port ${port} is in use` : `Cannot listen on port ${port} (${(error as Error).message})`;
    throw new EdgefoldError({ code: 'PORT_UNAVAILABLE', message, remedy: 'Choose another with --port.' });
  }
}

export async function freePort(port: number): Promise<number> {
  const probe = createServer();
  const found = await listen(probe, port);
  await new Promise((closed) => probe.close(closed));
  return found;
}
