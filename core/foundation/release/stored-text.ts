/** A text file's exact bytes as JSON: the text itself if it is UTF-8, with its byte-order mark and line ends. */
export type StoredText = string | { base64: string };

/** Bytes that are encoded at a time. A multiple of three, so that only the last piece is padded. */
const BASE64_STEP = 3 * 4096;

export type Bytes = Uint8Array<ArrayBuffer>;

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
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += BASE64_STEP) {
    pieces.push(btoa(String.fromCharCode(...bytes.subarray(at, at + BASE64_STEP))));
  }
  return pieces.join('');
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  // `Uint8Array.from` would first make a list of all the characters.
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}
