import type { Context } from 'hono';
import { PART_SIZE } from '../../core/foundation/release/rows.ts';
import { ACTOR_HEADER, type Bindings, refuse, requestContextOf } from '../http/requests.ts';
import type { Isolate } from '../isolate/isolate.ts';
import { siteState } from '../platform/env.ts';

/** Hands a request to SiteState, which has the files and enough CPU time to compile them. A Worker may not. */
export async function forward(c: Context<Bindings>, isolate: Isolate): Promise<Response> {
  const { method, url, raw } = c.req;
  const isRead = method === 'GET' || method === 'HEAD';
  const body = isRead ? undefined : await boundedBody(raw);
  if (body === null) {
    const remedy = 'Add a larger file to the site’s files, and publish.';
    return refuse(c, 413, { code: 'REQUEST_TOO_LARGE', message: `The body is over ${PART_SIZE} bytes`, remedy });
  }
  const headers = new Headers(raw.headers);
  headers.set(ACTOR_HEADER, encodeURIComponent(JSON.stringify(c.get('actor'))));
  const response = await siteState(c.env).fetch(url, { method, headers, body });
  // MCP may send its headers before its tool has run, so wait for the whole body before catching up.
  const responseBody = !isRead && response.body ? await response.arrayBuffer() : response.body;
  if (!isRead) await isolate.live.catchUp(requestContextOf(c));
  return new Response(responseBody, response);
}

/** Null if the body is too large. */
async function boundedBody({ body }: Request): Promise<Blob | null> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > PART_SIZE) return null;
    chunks.push(chunk);
  }
  return new Blob(chunks);
}
