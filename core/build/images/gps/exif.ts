import { hasText, numberAt } from './bytes.ts';
import { eraseXmpLocation } from './xmp.ts';

export const EXIF_MARK = 'Exif\0\0';

const ENTRY_SIZE = 12;
const GPS_DIRECTORY = 0x8825;
const XMP_PACKET = 0x02bc;
/** Latitude and longitude, of the camera and of what it points at. A camera with no fix leaves them out or zero. */
const COORDINATES = [0x02, 0x04, 0x14, 0x16];
/** The size of one value, by the number of its type. */
const TYPE_SIZES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4];
/** The picture has a directory, and so may its thumbnail and a TIFF's later pages. A damaged file may chain them in a circle. */
const MAX_DIRECTORIES = 16;
/** Far more than the GPS tags that exist. A directory that claims more is not one. */
const MAX_GPS_ENTRIES = 100;

interface Entry {
  at: number;
  tag: number;
  value: Uint8Array;
}

export function isTiff(bytes: Uint8Array): boolean {
  return hasText(bytes, 0, 'II*\0') || hasText(bytes, 0, 'MM\0*');
}

/** Removes the GPS directory from EXIF data. Everything else, such as the orientation, stays at its offset. */
export function eraseExifLocation(block: Uint8Array): boolean {
  const bytes = hasText(block, 0, EXIF_MARK) ? block.subarray(EXIF_MARK.length) : block;
  if (!isTiff(bytes)) return false;
  const tiff = new Tiff(bytes);
  let hadLocation = false;
  for (const directory of tiff.directories()) {
    const entries = tiff.entriesOf(directory);
    const xmp = entries.find(({ tag }) => tag === XMP_PACKET);
    if (xmp && eraseXmpLocation(xmp.value)) hadLocation = true;
    const pointer = entries.find(({ tag }) => tag === GPS_DIRECTORY);
    if (pointer && tiff.eraseGps(directory, pointer)) hadLocation = true;
  }
  return hadLocation;
}

/** EXIF's structure. A directory is a count, that many entries, and the offset of the next directory. */
class Tiff {
  readonly #bytes: Uint8Array;
  readonly #isLittleEndian: boolean;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#isLittleEndian = hasText(bytes, 0, 'II');
  }

  directories(): Set<number> {
    const found = new Set<number>();
    for (let at = this.#number(4, 4); at > 0 && !found.has(at) && found.size < MAX_DIRECTORIES; ) {
      found.add(at);
      at = this.#number(this.#endOf(at) - 4, 4);
    }
    return found;
  }

  entriesOf(directory: number): Entry[] {
    const room = Math.floor((this.#bytes.length - directory - 2) / ENTRY_SIZE);
    return Array.from({ length: Math.min(this.#number(directory, 2), room) }, (_, index) => {
      const at = directory + 2 + index * ENTRY_SIZE;
      const size = (TYPE_SIZES[this.#number(at + 2, 2)] ?? 0) * this.#number(at + 4, 4);
      // A value of up to four bytes stands in the entry itself.
      const start = size > 4 ? this.#number(at + 8, 4) : at + 8;
      return { at, tag: this.#number(at, 2), value: this.#bytes.subarray(start, start + size) };
    });
  }

  /** Zeroes the GPS directory and its values, and takes the entry that points to it out of `directory`. */
  eraseGps(directory: number, pointer: Entry): boolean {
    const gps = this.#number(pointer.at + 8, 4);
    const entries = this.#number(gps, 2) > MAX_GPS_ENTRIES ? [] : this.entriesOf(gps);
    // A coordinate is fractions, each of a numerator and a denominator of four bytes.
    const isSet = ({ value }: Entry) => value.subarray(0, 24).some((byte, index) => byte !== 0 && index % 8 < 4);
    if (!entries.some((entry) => COORDINATES.includes(entry.tag) && isSet(entry))) return false;

    const count = this.#number(directory, 2);
    const end = this.#endOf(directory);
    this.#bytes.fill(0, gps, this.#endOf(gps));
    for (const { value } of entries) value.fill(0);
    this.#bytes.copyWithin(pointer.at, pointer.at + ENTRY_SIZE, end).fill(0, end - ENTRY_SIZE, end);
    new DataView(this.#bytes.buffer, this.#bytes.byteOffset).setUint16(directory, count - 1, this.#isLittleEndian);
    return true;
  }

  #endOf(directory: number): number {
    return directory + 2 + this.#number(directory, 2) * ENTRY_SIZE + 4;
  }

  #number(at: number, size: number): number {
    return numberAt(this.#bytes, at, size, this.#isLittleEndian);
  }
}
