import { hasText, numberAt } from './gps/bytes.ts';

const PNG_SIGNATURE_SIZE = 8;
/** A chunk's length, name and checksum. */
const PNG_CHUNK_FRAME = 12;
const WEBP_FLAGS_AT = 20;
const WEBP_ANIMATION_FLAG = 0b10;

/** Whether a WebP or PNG file has several frames. Other formats that can are never resized. */
export function isAnimated(bytes: Uint8Array): boolean {
  if (hasText(bytes, 8, 'WEBPVP8X')) return (numberAt(bytes, WEBP_FLAGS_AT, 1) & WEBP_ANIMATION_FLAG) !== 0;
  if (!hasText(bytes, 1, 'PNG')) return false;
  // The chunk that announces the frames counts only before the picture's data.
  for (let at = PNG_SIGNATURE_SIZE; at < bytes.length; at += PNG_CHUNK_FRAME + numberAt(bytes, at, 4)) {
    if (hasText(bytes, at + 4, 'acTL')) return true;
    if (hasText(bytes, at + 4, 'IDAT')) break;
  }
  return false;
}
