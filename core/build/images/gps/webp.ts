import type { MetadataBlock } from './block.ts';
import { hasText, numberAt } from './bytes.ts';
import { eraseExifLocation } from './exif.ts';
import { eraseXmpLocation } from './xmp.ts';

const HEADER_SIZE = 12;

/** A chunk is a name, a length, and its data padded to an even length. */
export function* webpBlocks(bytes: Uint8Array): Iterable<MetadataBlock> {
  for (let at = HEADER_SIZE; at + 8 <= bytes.length; ) {
    const size = numberAt(bytes, at + 4, 4, true);
    const ranges = [{ start: at + 8, end: at + 8 + size }];
    if (hasText(bytes, at, 'EXIF')) yield { ranges, erase: eraseExifLocation };
    if (hasText(bytes, at, 'XMP ')) yield { ranges, erase: eraseXmpLocation };
    at += 8 + size + (size % 2);
  }
}
