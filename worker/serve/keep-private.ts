import type { Context, MiddlewareHandler } from 'hono';
import { isPrivate } from '../../core/foundation/cache/private.ts';

/**
 * Keeps a page or file out of Workers Cache if `Cache-Control` says `private` or `no-store`. The app from
 * `createWorker()` does this itself. An app around it needs this as its first middleware.
 *
 * @example
 * const outer = new Hono();
 * outer.use(keepPrivate());
 * outer.use('/members/*', guard);
 * outer.all('*', (c) => site.fetch(c.req.raw, c.env, c.executionCtx));
 */
export function keepPrivate(): MiddlewareHandler {
  return async (c, next) => {
    // Hono drops what `c.header()` sets before a handler returns a Response of its own, unless `c.res` exists by then.
    void c.res;
    await next();
    stopSharingIfPrivate(c, c.res.headers.get('cache-control'));
  };
}

/** Workers Cache obeys our `CDN-Cache-Control` first. If a site's own route set that header, it is left alone. */
export function stopSharingIfPrivate(c: Context, cacheControl: string | null): void {
  if (!isPrivate(cacheControl)) return;
  const { headers } = c.res;
  if (headers.has('x-edgefold-cache') && headers.get('cdn-cache-control') !== 'no-store')
    c.header('cdn-cache-control', 'no-store');
}
