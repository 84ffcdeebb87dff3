import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Agent, createServer, type IncomingMessage, request, type ServerResponse } from 'node:http';
import { connect } from 'node:net';
import { extname } from 'node:path';
import { type Duplex, pipeline } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { transform } from 'esbuild';
import type { DevState } from './browser/state.ts';
import { listen } from './port.ts';

const SCRIPT_PATH = '/_admin/dev.js';
const EVENTS_PATH = '/_admin/dev-events';

/**
 * What `dev` puts in front of the Worker. It adds the script that reloads a page, and tells that script of changes; so
 * the Worker is the one that is deployed, and can restart while browsers stay connected.
 */
export class DevProxy {
  readonly #worker: () => Promise<URL>;
  readonly #agent = new Agent({ keepAlive: true, timeout: 2000 });
  readonly #listeners = new Set<ServerResponse>();
  readonly #tunnels = new Set<Duplex>();
  #state: DevState = { pages: randomUUID(), styles: randomUUID(), problems: [] };
  readonly #server = createServer((asked, response) => {
    this.#answer(asked, response).catch(() => {
      if (!response.headersSent) response.writeHead(502, { 'content-type': 'text/html; charset=utf-8' });
      response.end(`<!doctype html><title>Edgefold</title><p>The Worker did not answer.${this.#scriptTag()}`);
    });
  }).on('upgrade', (asked, socket, head) => this.#tunnel(asked, socket, head).catch(() => socket.destroy()));

  /** `worker` gives the Worker's address, once it is ready. */
  constructor(worker: () => Promise<URL>) {
    this.#worker = worker;
  }

  listen(port: number): Promise<number> {
    return listen(this.#server, port);
  }

  /** Tells browsers of the problems that there now are, and to load their page or only its style sheets again. */
  tell(problems: DevState['problems'], changed?: 'pages' | 'styles'): void {
    this.#state = { ...this.#state, problems, ...(changed && { [changed]: randomUUID() }) };
    for (const listener of this.#listeners) this.#send(listener);
  }

  async close(): Promise<void> {
    const closed = new Promise((resolve) => this.#server.close(resolve));
    this.#server.closeAllConnections();
    for (const socket of this.#tunnels) socket.destroy();
    this.#agent.destroy();
    await closed;
  }

  async #answer(asked: IncomingMessage, response: ServerResponse): Promise<void> {
    if (asked.url === SCRIPT_PATH) {
      const source = readFileSync(new URL(`browser/reload${extname(import.meta.url)}`, import.meta.url), 'utf8');
      response.setHeader('content-type', 'text/javascript').end((await transform(source, { loader: 'ts' })).code);
    } else if (asked.url === EVENTS_PATH) {
      response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' });
      this.#listeners.add(response.on('close', () => this.#listeners.delete(response)));
      this.#send(response);
    } else await this.#forward(asked, response);
  }

  async #forward(asked: IncomingMessage, response: ServerResponse): Promise<void> {
    const { hostname, port } = await this.#worker();
    // As the state is now: a change made while the page is on its way must reload it.
    const script = this.#scriptTag();
    const headers = { ...asked.headers, 'accept-encoding': 'identity' };
    const answer = await new Promise<IncomingMessage>((resolve, reject) => {
      const onward = request(
        { hostname, port, path: asked.url, method: asked.method, headers, agent: this.#agent },
        resolve,
      );
      asked.pipe(onward.on('error', reject));
    });
    const isPage = answer.headers['content-type']?.startsWith('text/html') && !asked.url?.startsWith('/_admin/');
    if (!isPage || asked.method === 'HEAD' || answer.statusCode === 206 || answer.headers['content-encoding']) {
      pipeline(answer, response.writeHead(answer.statusCode ?? 502, answer.headers), () => undefined);
      return;
    }
    const { etag: _etag, 'content-length': _length, ...kept } = answer.headers;
    const page = await buffer(answer);
    response.writeHead(answer.statusCode ?? 502, { ...kept, 'cache-control': 'no-store' });
    // Browsers read what follows `</html>` as the end of the body. Only a page for a browser gets it.
    response.end(asked.headers.accept?.includes('text/html') ? Buffer.concat([page, Buffer.from(script)]) : page);
  }

  /** A site's own routes may take WebSockets. */
  async #tunnel({ method, url, rawHeaders }: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    this.#tunnels.add(socket.on('close', () => this.#tunnels.delete(socket)));
    const { hostname, port } = await this.#worker();
    const onward = connect(Number(port), hostname);
    const lines = rawHeaders.map((text, index) => (index % 2 === 0 ? `${text}: ` : `${text}\r\n`));
    onward.write(Buffer.concat([Buffer.from(`${method} ${url} HTTP/1.1\r\n${lines.join('')}\r\n`, 'latin1'), head]));
    pipeline(socket, onward, socket, () => undefined);
  }

  #scriptTag(): string {
    const { pages, styles } = this.#state;
    return `<script type="module" src="${SCRIPT_PATH}" data-events="${EVENTS_PATH}" data-pages="${pages}" data-styles="${styles}"></script>`;
  }

  #send(listener: ServerResponse): void {
    listener.write(`retry: 500\ndata: ${JSON.stringify(this.#state)}\n\n`);
  }
}
