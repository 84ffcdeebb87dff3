import { freshnessOf } from '../../core/cache/lifetime.ts';
import { parseRequestPath } from '../../core/routes/request-path.ts';
import type { Call } from '../env.ts';
import type { Copy } from '../isolate/copy.ts';
import type { Isolate } from '../isolate/isolate.ts';
import { log } from '../log.ts';
import { plainPage } from './plain.ts';
import { isValidPreview, PREVIEW_PARAMETER } from './preview-links.ts';
import { type Delivery, respond } from './respond.ts';

/** Answers a visitor. */
export async function serve(request: Request, isolate: Isolate, call: Call): Promise<Response> {
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return plainPage(405, 'Method not allowed', 'This address can only be read.', { allow: 'GET, HEAD' });
  }
  const [, pathname = '', search = ''] = /^\w+:\/\/[^/]*([^?#]*)(\?[^#]*)?/.exec(request.url) ?? [];
  const path = parseRequestPath(pathname);
  if (path === undefined) return plainPage(400, 'Bad request', 'This address is malformed.');

  const { live } = isolate;
  const waiting = live.ensure(call);
  if (waiting) await waiting;
  if (!live.state) return unavailable();
  if (!live.state.release)
    return plainPage(503, 'Nothing is published yet', 'Run edgefold publish to put a site here.', {
      'retry-after': '5',
    });

  const send = (copy: Copy, cache: Delivery['cache'], headers?: Delivery['headers']) =>
    respond(copy, request, { cache, confirmed: live.isConfirmed, search, headers }, call);
  try {
    const signature = search.includes(PREVIEW_PARAMETER) ? new URLSearchParams(search).get(PREVIEW_PARAMETER) : null;
    if (signature === null) return await serveCached(path, isolate, call, send);
    if (!(await isValidPreview(path, signature, call.env))) {
      return plainPage(403, 'This preview link does not work', 'It has expired, or it was not copied whole.');
    }
    const { copy, timing } = await isolate.render({ path, preview: true }, call);
    return await send(copy, 'BYPASS', {
      'server-timing': timing,
      'x-robots-tag': 'noindex',
      'referrer-policy': 'no-referrer',
    });
  } catch (error) {
    log('error', 'request-failed', { path, error });
    return unavailable();
  }
}

type Send = (copy: Copy, cache: Delivery['cache'], headers?: Delivery['headers']) => Response | Promise<Response>;

async function serveCached(path: string, isolate: Isolate, call: Call, send: Send): Promise<Response> {
  const held = isolate.pages.get(path);
  const freshness = held && !held.retired && freshnessOf(held.answer.lifetime, Date.now());
  if (held && freshness === 'fresh') return send(held, 'HIT');
  if (held && freshness === 'stale') {
    isolate.revalidate(path, call);
    return send(held, 'STALE');
  }
  // Looked up anew, since a purge may have taken it while the render ran.
  const lastGood = () => {
    const copy = isolate.pages.get(path);
    return copy && freshnessOf(copy.answer.lifetime, Date.now()) !== 'dead' ? copy : undefined;
  };
  try {
    const { copy, keeps, timing } = await isolate.renderOnce(path, call);
    const standIn = copy.answer.failure && lastGood();
    return standIn ? send(standIn, 'STALE') : send(copy, keeps ? 'MISS' : 'BYPASS', { 'server-timing': timing });
  } catch (error) {
    const standIn = lastGood();
    if (!standIn) throw error;
    log('error', 'render-failed', { path, error });
    return send(standIn, 'STALE');
  }
}

function unavailable(): Response {
  return plainPage(503, 'This page is not available just now', 'Please try again in a moment.', { 'retry-after': '5' });
}
