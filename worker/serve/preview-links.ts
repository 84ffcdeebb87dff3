import type { PreviewLink } from '../../core/foundation/release/protocol.ts';
import { toHex } from '../../core/foundation/tree/objects.ts';
import { encodePath, withoutTrailingSlash } from '../../core/foundation/urls/address.ts';
import type { Env } from '../platform/env.ts';
import { isSameSecret } from '../platform/secret.ts';

export const PREVIEW_PARAMETER = '_preview';

/** A link that shows one page, hidden or not, until it expires. Changing the admin token ends all such links. */
export async function previewLink(path: string, ttlSeconds: number, token: string): Promise<PreviewLink> {
  const expires = Math.ceil(Date.now() / 1000) + ttlSeconds;
  return {
    url: `${encodePath(path)}?${PREVIEW_PARAMETER}=${await sign(path, expires, token)}`,
    expiresAt: new Date(expires * 1000).toISOString(),
  };
}

export async function isValidPreview(
  path: string,
  signature: string,
  { EDGEFOLD_TOKEN: token }: Env,
): Promise<boolean> {
  const expires = Number.parseInt(signature, 10);
  if (!token || !(Date.now() < expires * 1000)) return false;
  return isSameSecret(signature, await sign(path, expires, token));
}

async function sign(path: string, expires: number, token: string): Promise<string> {
  const encoder = new TextEncoder();
  const key = await crypto.subtle.importKey('raw', encoder.encode(token), { name: 'HMAC', hash: 'SHA-256' }, false, [
    'sign',
  ]);
  const mac = await crypto.subtle.sign(
    'HMAC',
    key,
    encoder.encode(`preview\n${expires}\n${withoutTrailingSlash(path)}`),
  );
  return `${expires}.${toHex(mac.slice(0, 16))}`;
}
