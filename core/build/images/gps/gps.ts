import type { MetadataBlock } from './block.ts';
import { hasText, joined } from './bytes.ts';
import { eraseExifLocation, isTiff } from './exif.ts';
import { heifBlocks } from './heif.ts';
import { jpegBlocks } from './jpeg.ts';
import { pngBlocks } from './png.ts';
import { webpBlocks } from './webp.ts';

/** Real files have a few dozen blocks at most. A crafted file must not keep SiteState, which does every save, busy. */
const MAX_BLOCKS = 1000;

/** Whether an image's EXIF or XMP says where it was taken. */
export async function hasLocation(bytes: Uint8Array): Promise<boolean> {
  return (await withoutLocation(bytes)) !== bytes;
}

/**
 * A copy of an image with its GPS position overwritten, or the very same bytes if there is none. The length stays, so
 * no offset in the file has to change, and the pixels, the orientation and the colours are not touched.
 */
export async function withoutLocation<Bytes extends Uint8Array>(
  bytes: Bytes,
): Promise<Bytes | Uint8Array<ArrayBuffer>> {
  let copy: Uint8Array<ArrayBuffer> | undefined;
  for (const { ranges, erase } of Iterator.from(blocksOf(bytes)).take(MAX_BLOCKS)) {
    const piecesOf = (file: Uint8Array) => ranges.map(({ start, end }) => file.subarray(start, end));
    const pieces = piecesOf(copy ?? bytes);
    // Ranges can only add up to more than the file if they overlap, and no image reader accepts that as metadata.
    if (pieces.reduce((sum, piece) => sum + piece.length, 0) > bytes.length) continue;
    const block = joined(pieces);
    if (!(await erase(block))) continue;
    copy ??= new Uint8Array(bytes);
    let at = 0;
    for (const piece of piecesOf(copy)) {
      piece.set(block.subarray(at, at + piece.length));
      at += piece.length;
    }
  }
  return copy ?? bytes;
}

/** The format is told by the content, since a file's extension may be wrong. */
function blocksOf(bytes: Uint8Array): Iterable<MetadataBlock> {
  if (hasText(bytes, 0, '\xff\xd8\xff')) return jpegBlocks(bytes);
  if (hasText(bytes, 0, '\x89PNG')) return pngBlocks(bytes);
  if (hasText(bytes, 0, 'RIFF') && hasText(bytes, 8, 'WEBP')) return webpBlocks(bytes);
  if (hasText(bytes, 4, 'ftyp')) return heifBlocks(bytes);
  return isTiff(bytes) ? [{ ranges: [{ start: 0, end: bytes.length }], erase: eraseExifLocation }] : [];
}
