import { MissingObjectError, objectId } from '../../core/foundation/tree/objects.ts';

/** An object store for tests of pure code, which counts its reads. */
export class MemoryObjects {
  objects = new Map();
  reads = 0;

  async read(id) {
    this.reads++;
    if (!this.objects.has(id)) throw new MissingObjectError(id);
    return this.objects.get(id);
  }

  async peek(id) {
    return this.objects.get(id);
  }

  async write(text) {
    const id = await objectId(text);
    this.objects.set(id, text);
    return id;
  }
}
