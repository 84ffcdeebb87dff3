import { minimalPage } from '../../core/serve/render/minimal-page.ts';

/** Both are needed: Workers Cache obeys `CDN-Cache-Control` first, and keeps a response that has neither. */
export const UNCACHED = { 'cache-control': 'no-store', 'cdn-cache-control': 'no-store', 'x-edgefold-cache': 'BYPASS' };

/** An error page that needs no release. */
export function plainPage(status: number, title: string, text: string, headers: Record<string, string> = {}): Response {
  return new Response(minimalPage(title, text), {
    status,
    headers: { 'content-type': 'text/html; charset=utf-8', ...UNCACHED, ...headers },
  });
}
