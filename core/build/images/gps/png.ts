import type { MetadataBlock } from './block.ts';
import { hasText, joined, numberAt, textOf } from './bytes.ts';
import { eraseExifLocation } from './exif.ts';
import { eraseXmpLocation } from './xmp.ts';

const HEADER_SIZE = 8;
const TEXT_TYPES = ['tEXt', 'zTXt', 'iTXt'];
const XMP_KEYWORD = 'XML:com.adobe.xmp';
/** ImageMagick and GIMP keep EXIF and XMP as hexadecimal text. */
const PROFILE_KEYWORD = /^Raw profile type (exif|app1|xmp)$/i;
/** ImageMagick also repeats each EXIF tag as text. */
const GPS_KEYWORD = /^exif:GPS(Dest)?(Latitude|Longitude)$/i;
/** A few kilobytes can inflate to more than a Worker's memory. */
const MAX_INFLATED_BYTES = 4_000_000;

/** A chunk is a length, a type, its data and a checksum. A block is all but the length. */
export function* pngBlocks(bytes: Uint8Array): Iterable<MetadataBlock> {
  for (let at = HEADER_SIZE; at + 12 <= bytes.length; ) {
    const end = at + 12 + numberAt(bytes, at, 4);
    if (['eXIf', ...TEXT_TYPES].some((type) => hasText(bytes, at + 4, type)))
      yield { ranges: [{ start: at + 4, end }], erase: eraseInChunk };
    at = end;
  }
}

async function eraseInChunk(chunk: Uint8Array<ArrayBuffer>): Promise<boolean> {
  const hadLocation = hasText(chunk, 0, 'eXIf') ? eraseExifLocation(chunk.subarray(4, -4)) : await eraseInText(chunk);
  if (hadLocation) new DataView(chunk.buffer).setUint32(chunk.length - 4, crc32(chunk.subarray(0, -4)));
  return hadLocation;
}

async function eraseInText(chunk: Uint8Array<ArrayBuffer>): Promise<boolean> {
  const data = chunk.subarray(4, -4);
  const keyword = textOf(data, 0, 80).split('\0', 1)[0] ?? '';
  if (GPS_KEYWORD.test(keyword)) return blank(chunk);
  if (keyword !== XMP_KEYWORD && !PROFILE_KEYWORD.test(keyword)) return false;

  const { text, isCompressed } = textIn(textOf(chunk, 0, 4), data.subarray(keyword.length + 1));
  if (keyword === XMP_KEYWORD && !isCompressed) return eraseXmpLocation(text);
  const plain = isCompressed ? await inflated(text) : text;
  // What cannot be read may have a location.
  if (!plain) return blank(chunk);
  const metadata = keyword === XMP_KEYWORD ? plain : profileOf(plain);
  const hasLocation = eraseExifLocation(metadata) || eraseXmpLocation(metadata);
  return hasLocation ? blank(chunk) : false;
}

/** `rest` is what follows the keyword. */
function textIn(type: string, rest: Uint8Array<ArrayBuffer>): { text: Uint8Array<ArrayBuffer>; isCompressed: boolean } {
  if (type === 'tEXt') return { text: rest, isCompressed: false };
  if (type === 'zTXt') return { text: rest.subarray(1), isCompressed: true };
  const endOfLanguage = rest.indexOf(0, 2);
  const endOfTranslatedKeyword = rest.indexOf(0, endOfLanguage + 1);
  return { text: rest.subarray(endOfTranslatedKeyword + 1), isCompressed: rest[0] === 1 };
}

/** A profile is its name, its length, and then lines of hexadecimal digits. */
function profileOf(text: Uint8Array): Uint8Array {
  const digits = textOf(text)
    .replace(/^\s*\S+\s+\d+\s/, '')
    .replace(/\s/g, '');
  return new Uint8Array(digits.length >> 1).map((_, at) => Number.parseInt(digits.slice(2 * at, 2 * at + 2), 16));
}

/**
 * Turns the chunk into an empty comment, because encoded text cannot be edited without changing its length. Browsers do
 * not read text chunks.
 */
function blank(chunk: Uint8Array): true {
  chunk.fill(0x20).set(new TextEncoder().encode('tEXtComment\0'));
  return true;
}

async function inflated(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array | undefined> {
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  const pieces: Uint8Array[] = [];
  try {
    for (let size = 0; size <= MAX_INFLATED_BYTES; ) {
      const { done, value } = await reader.read();
      if (done) return joined(pieces);
      pieces.push(value);
      size += value.length;
    }
    await reader.cancel();
    return undefined;
  } catch {
    return undefined;
  }
}

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}
