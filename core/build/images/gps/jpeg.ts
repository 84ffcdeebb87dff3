import type { MetadataBlock } from './block.ts';
import { hasText, numberAt } from './bytes.ts';
import { EXIF_MARK, eraseExifLocation } from './exif.ts';
import { eraseXmpLocation } from './xmp.ts';

const APP1 = 0xe1;
const XMP_MARK = 'http://ns.adobe.com/xap/1.0/\0';
const EXTENSION_MARK = 'http://ns.adobe.com/xmp/extension/\0';
/** After its mark, each piece of a long XMP packet has the packet's hash, the packet's length and its own offset. */
const EXTENSION_HEADER_SIZE = EXTENSION_MARK.length + 32 + 4 + 4;

/** The whole file is searched, since phones append further pictures with metadata of their own. */
export function* jpegBlocks(bytes: Uint8Array): Iterable<MetadataBlock> {
  const pieces: MetadataBlock['ranges'] = [];
  for (let at = bytes.indexOf(APP1); at !== -1; at = bytes.indexOf(APP1, at + 1)) {
    if (bytes[at - 1] !== 0xff) continue;
    const start = at + 3;
    const end = at + 1 + numberAt(bytes, at + 1, 2);
    if (hasText(bytes, start, EXIF_MARK)) yield { ranges: [{ start, end }], erase: eraseExifLocation };
    else if (hasText(bytes, start, XMP_MARK)) yield { ranges: [{ start, end }], erase: eraseXmpLocation };
    else if (hasText(bytes, start, EXTENSION_MARK)) pieces.push({ start: start + EXTENSION_HEADER_SIZE, end });
  }
  if (pieces.length > 0) yield { ranges: pieces, erase: eraseXmpLocation };
}
