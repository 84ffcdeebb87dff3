import { Hono } from 'hono';

let bytes = new Uint8Array();

/** The least that a Worker on Hono can do: send the bytes that were last put. */
export default new Hono()
  .put('*', async (c) => {
    bytes = new Uint8Array(await c.req.arrayBuffer());
    return c.body(null, 204);
  })
  .get('*', () => new Response(bytes, { headers: { 'content-type': 'text/html; charset=utf-8' } }));
