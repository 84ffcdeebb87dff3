import { toHex } from '../../core/foundation/tree/objects.ts';

/** Compares in constant time. Hashing first hides the secret's length too. */
export async function isSameSecret(given: string, secret: string): Promise<boolean> {
  const digest = (text: string) => crypto.subtle.digest('SHA-256', new TextEncoder().encode(text));
  return crypto.subtle.timingSafeEqual(await digest(given), await digest(secret));
}

/** 256 bits, as hex. */
export function randomSecret(): string {
  return toHex(crypto.getRandomValues(new Uint8Array(32)).buffer);
}
