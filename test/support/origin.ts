import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

/** A server on loopback for one test. Set its `handle` to change how it answers. */
export async function origin(handle) {
  const state = { handle, requests: [] };
  const server = createServer((request, response) => {
    state.requests.push({ method: request.method, url: request.url, headers: request.headers });
    state.handle(response, request);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  state.url = `http://127.0.0.1:${server.address().port}`;
  return state;
}

export const json = (value) => (response) => response.end(JSON.stringify(value));
