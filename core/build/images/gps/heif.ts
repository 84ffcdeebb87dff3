import type { MetadataBlock } from './block.ts';
import { hasText, numberAt, textOf } from './bytes.ts';
import { eraseExifLocation } from './exif.ts';
import { eraseXmpLocation } from './xmp.ts';

/** The version and flags that some boxes start with. */
const VERSION_SIZE = 4;

/** A box's type, and where its content lies. */
interface Box {
  type: string;
  start: number;
  end: number;
}

/** AVIF and HEIC. Their `meta` box names the items of the file in `iinf`, and says in `iloc` where each lies. */
export function* heifBlocks(bytes: Uint8Array): Iterable<MetadataBlock> {
  const meta = boxesIn(bytes, 0, bytes.length).find(({ type }) => type === 'meta');
  if (!meta) return;
  const boxNamed = (name: string) =>
    boxesIn(bytes, meta.start + VERSION_SIZE, meta.end).find(({ type }) => type === name);
  const info = boxNamed('iinf');
  const locations = boxNamed('iloc');
  if (!info || !locations) return;
  const erasers = metadataItems(bytes, info);
  for (const { id, ranges } of itemLocations(bytes, locations, boxNamed('idat'))) {
    const erase = erasers.get(id);
    if (erase) yield { ranges, erase };
  }
}

function* boxesIn(bytes: Uint8Array, from: number, to: number): Generator<Box> {
  for (let at = from; at + 8 <= to; ) {
    const declared = numberAt(bytes, at, 4);
    // A size of 1 says that a longer number follows, and 0 that the box takes all the rest.
    const size = declared === 1 ? numberAt(bytes, at + 8, 8) : declared || to - at;
    if (size < 8) return;
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    yield { type, start: at + (declared === 1 ? 16 : 8), end: Math.min(to, at + size) };
    at += size;
  }
}

function metadataItems(bytes: Uint8Array, info: Box): Map<number, MetadataBlock['erase']> {
  const erasers = new Map<number, MetadataBlock['erase']>();
  const countSize = bytes[info.start] === 0 ? 2 : 4;
  for (const { start, end } of boxesIn(bytes, info.start + VERSION_SIZE + countSize, info.end)) {
    const idSize = bytes[start] === 3 ? 4 : 2;
    const id = numberAt(bytes, start + VERSION_SIZE, idSize);
    const typeAt = start + VERSION_SIZE + idSize + 2;
    if (hasText(bytes, typeAt, 'Exif')) erasers.set(id, eraseInExifItem);
    if (hasText(bytes, typeAt, 'mime') && textOf(bytes, typeAt, end).includes('xml')) erasers.set(id, eraseXmpLocation);
  }
  return erasers;
}

/** The item starts with the number of bytes to skip. */
function eraseInExifItem(item: Uint8Array): boolean {
  return eraseExifLocation(item.subarray(4 + numberAt(item, 0, 4)));
}

function* itemLocations(bytes: Uint8Array, box: Box, inlineData: Box | undefined) {
  let at = box.start + VERSION_SIZE;
  const take = (size: number) => {
    at += size;
    return numberAt(bytes, at - size, size);
  };
  const version = bytes[box.start] ?? 0;
  const sizes = take(2);
  const offsetSize = sizes >> 12;
  const lengthSize = (sizes >> 8) & 15;
  const baseSize = (sizes >> 4) & 15;
  const indexSize = version > 0 ? sizes & 15 : 0;
  const idSize = version < 2 ? 2 : 4;
  for (let items = take(idSize); items > 0 && at < box.end; items--) {
    const id = take(idSize);
    const isInline = version > 0 && (take(2) & 15) === 1;
    // The data reference, which for an image is always its own file.
    take(2);
    const base = take(baseSize) + (isInline ? (inlineData?.start ?? 0) : 0);
    const ranges: MetadataBlock['ranges'] = [];
    for (let extents = take(2); extents > 0 && at < box.end; extents--) {
      take(indexSize);
      const start = base + take(offsetSize);
      const length = take(lengthSize);
      ranges.push({ start, end: length === 0 ? bytes.length : start + length });
      // An extent with no length takes all the rest.
      if (lengthSize === 0) break;
    }
    yield { id, ranges };
  }
}
