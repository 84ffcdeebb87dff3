/** A text file's exact bytes as JSON: the text itself if it is UTF-8, with its byte-order mark and line ends. */
export type StoredText = string | { base64: string };

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return utf8.decode(bytes);
  } catch {
    return undefined;
  }
}

export function storedText(bytes: Uint8Array): StoredText {
  return asUtf8(bytes) ?? { base64: toBase64(bytes) };
}

export function bytesOf(text: StoredText): Uint8Array<ArrayBuffer> {
  return typeof text === 'string'
    ? (new TextEncoder().encode(text) as Uint8Array<ArrayBuffer>)
    : fromBase64(text.base64);
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(bytes.reduce((binary, byte) => binary + String.fromCharCode(byte), ''));
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}
