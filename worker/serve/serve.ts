import type { Question } from '../../core/serve/answer/answer.ts';
import type { MaySee } from '../../core/serve/answer/guarded-search.ts';
import { CONTENT_API, contentApiPath } from '../../core/serve/outputs/content-api.ts';
import { freshnessOf } from '../../core/shared/cache/lifetime.ts';
import { parseRequestPath } from '../../core/shared/urls/request-path.ts';
import { plainPage, UNCACHED } from '../http/plain.ts';
import type { Copy } from '../isolate/cached-response.ts';
import type { Isolate } from '../isolate/isolate.ts';
import type { Call } from '../platform/env.ts';
import { log } from '../platform/log.ts';
import { isValidPreview, PREVIEW_PARAMETER } from './preview-links.ts';
import { type Delivery, respond } from './respond.ts';
import { plainSpelling, type SiteMiddleware } from './site-middleware.ts';

/** Answers a visitor. */
export async function serve(
  request: Request,
  isolate: Isolate,
  call: Call,
  middleware?: SiteMiddleware,
): Promise<Response> {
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

  try {
    const query = search ? new URLSearchParams(search) : undefined;
    const key = path.startsWith(CONTENT_API) ? contentApiPath(path, query) : path;
    const found = await find(key, query, isolate, call, middleware?.maySee);
    if (!found) return plainPage(403, 'This preview link does not work', 'It has expired, or it was not copied whole.');
    const { copy, cache, headers } = found;
    // The middleware has seen only the path as it was typed.
    const original = middleware && (copy.answer.original ?? (plainSpelling(path) === pathname ? undefined : path));
    const verdict = original === undefined ? undefined : await middleware?.ask(original);
    if (verdict?.refusal) return neverCached(verdict.refusal);
    const privacy = middleware?.privacy() ?? verdict?.privacy;
    return await respond(copy, request, { cache, headers, privacy, search, confirmed: live.isConfirmed }, call);
  } catch (error) {
    log('error', 'request-failed', { path, error });
    return unavailable();
  }
}

type Found = Pick<Delivery, 'cache' | 'headers'> & { copy: Copy };

/** Nothing for a preview link that is not valid. */
async function find(
  path: string,
  query: URLSearchParams | undefined,
  isolate: Isolate,
  call: Call,
  maySee: MaySee | undefined,
): Promise<Found | undefined> {
  const uncached = async (question: Question, headers: Found['headers']): Promise<Found> => {
    const { copy, timing } = await isolate.render(question, call);
    return { copy, cache: 'BYPASS', headers: { ...headers, 'server-timing': timing, 'x-robots-tag': 'noindex' } };
  };
  const signature = query?.get(PREVIEW_PARAMETER);
  if (typeof signature === 'string') {
    const isValid = await isValidPreview(path, signature, call.env);
    return isValid ? uncached({ path, preview: true }, { 'referrer-policy': 'no-referrer' }) : undefined;
  }
  const found = await findCached(path, isolate, call);
  return query && found.copy.answer.takesQuery ? uncached({ path, query, maySee }, {}) : found;
}

async function findCached(path: string, isolate: Isolate, call: Call): Promise<Found> {
  const held = isolate.pages.get(path);
  const freshness = held && !held.retired && freshnessOf(held.answer.lifetime, Date.now());
  if (held && freshness === 'fresh') return { copy: held, cache: 'HIT' };
  if (held && freshness === 'stale') {
    isolate.revalidate(path, call);
    return { copy: held, cache: 'STALE' };
  }
  // Looked up anew, since a purge may have taken it while the render ran.
  const lastGood = (): Found | undefined => {
    const copy = isolate.pages.get(path);
    return copy && freshnessOf(copy.answer.lifetime, Date.now()) !== 'dead' ? { copy, cache: 'STALE' } : undefined;
  };
  try {
    const { copy, keeps, timing } = await isolate.renderOnce(path, call);
    return (
      (copy.answer.failure && lastGood()) ?? {
        copy,
        cache: keeps ? 'MISS' : 'BYPASS',
        headers: { 'server-timing': timing },
      }
    );
  } catch (error) {
    const standIn = lastGood();
    if (!standIn) throw error;
    log('error', 'render-failed', { path, error });
    return standIn;
  }
}

/** A guard's refusal of one visitor must not be kept for the others. */
function neverCached(refusal: Response): Response {
  const response = new Response(refusal.body, refusal);
  for (const [name, value] of Object.entries(UNCACHED)) response.headers.set(name, value);
  return response;
}

function unavailable(): Response {
  return plainPage(503, 'This page is not available just now', 'Please try again in a moment.', { 'retry-after': '5' });
}
