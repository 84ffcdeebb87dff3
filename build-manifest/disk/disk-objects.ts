import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { MissingObjectError, type ObjectStore } from '../../core/foundation/tree/objects.ts';
import { readIfPresent, writeAtomically } from './disk.ts';
import { sha256 } from './file-bytes.ts';

/** A folder of objects. Media is not copied here: its parts are read from the site's own files. */
export class DiskObjects implements ObjectStore {
  /** Where to get an object that is not on disk. */
  fallback: ((id: string) => Promise<Uint8Array | undefined>) | undefined;
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  async bytes(id: string): Promise<Buffer<ArrayBuffer> | undefined> {
    const path = join(this.#folder, id);
    const stored = readIfPresent(path);
    if (stored && sha256(stored) === id) return stored;
    // The file does not match its id, so it is damaged.
    if (stored) rmSync(path, { force: true });
    const fetched = await this.fallback?.(id);
    if (!fetched || sha256(fetched) !== id) return undefined;
    writeAtomically(path, fetched);
    return Buffer.from(fetched);
  }

  async peek(id: string): Promise<string | undefined> {
    return (await this.bytes(id))?.toString();
  }

  async read(id: string): Promise<string> {
    const text = await this.peek(id);
    if (text === undefined) throw new MissingObjectError(id);
    return text;
  }

  async write(text: string): Promise<string> {
    const bytes = Buffer.from(text);
    const id = sha256(bytes);
    const path = join(this.#folder, id);
    if (!readIfPresent(path)?.equals(bytes)) writeAtomically(path, bytes);
    return id;
  }
}
