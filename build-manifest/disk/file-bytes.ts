import { createHash, hash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import { type Blob, PART_SIZE } from '../../core/foundation/release/rows.ts';

export function sha256(bytes: Uint8Array | string): string {
  return hash('sha256', bytes, 'hex');
}

/** Part `index` of a file of about `size` bytes. It is shorter than `PART_SIZE` only at the file's end. */
export function readPart(path: string, index: number, size: number): Buffer<ArrayBuffer> {
  const start = index * PART_SIZE;
  const buffer = Buffer.allocUnsafe(Math.max(0, Math.min(PART_SIZE, size - start)));
  const descriptor = openSync(path, 'r');
  try {
    let filled = 0;
    while (filled < buffer.length) {
      const count = readSync(descriptor, buffer, filled, buffer.length - filled, start + filled);
      if (count === 0) break;
      filled += count;
    }
    return buffer.subarray(0, filled);
  } finally {
    closeSync(descriptor);
  }
}

/** Hashes a file of any size, and each of its parts, holding one part at a time. */
export function readBlob(path: string, size: number): { hash: string; blob: Blob } {
  const blob: Blob = { size: 0, parts: [] };
  const whole = size > PART_SIZE ? createHash('sha256') : undefined;
  for (let index = 0; index * PART_SIZE < size; index++) {
    const part = readPart(path, index, size);
    blob.size += part.length;
    blob.parts.push(sha256(part));
    whole?.update(part);
  }
  return { hash: whole?.digest('hex') ?? blob.parts[0] ?? sha256(''), blob };
}
