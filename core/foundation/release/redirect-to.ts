import type { JsonObject } from '../json/json.ts';

/** Where a page's `redirect_to` sends visitors, if it is a path or a web address. Of a list, the first counts. */
export function redirectTargetOf({ redirect_to: typed }: JsonObject): string | undefined {
  const first = Array.isArray(typed) ? typed[0] : typed;
  const target = typeof first === 'string' || typeof first === 'number' ? String(first).trim() : '';
  if (/^https?:\/\//i.test(target)) return URL.parse(target)?.href;
  if (/^$|^\/\/|^[a-z][\w+.-]*:|[\\\p{Cc}]/iu.test(target)) return undefined;
  return target.startsWith('/') ? target : `/${target}`;
}
