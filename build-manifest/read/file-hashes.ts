import { readJson, writeAtomically } from '../disk/disk.ts';
import { readBlob } from '../disk/file-bytes.ts';
import type { SiteFile } from './scan.ts';

/** Some file systems keep time in steps this coarse, so a file so newly changed could change again unseen. */
const CLOCK_STEP_MS = 2000;

type Known = Record<string, [stamp: string, hash: string]>;

/** Remembers each file's hash between builds, so that an unchanged file is not read. */
export class FileHashes {
  readonly #path: string;
  #known: Map<string, Known[string]>;
  #changed = false;

  constructor(path: string) {
    this.#path = path;
    this.#known = new Map(Object.entries(readJson<Known>(path) ?? {}));
  }

  of({ file, path, size, stamp, changedAt }: SiteFile): string {
    const known = this.#known.get(file);
    if (known) {
      const [knownStamp, knownHash] = known;
      if (knownStamp === stamp) return knownHash;
    }
    const { hash } = readBlob(path, size);
    if (Date.now() - changedAt > CLOCK_STEP_MS) {
      this.#known.set(file, [stamp, hash]);
      this.#changed = true;
    }
    return hash;
  }

  forget(): void {
    this.#known.clear();
  }

  save(files: ReadonlyMap<string, unknown>): void {
    if (!this.#changed) return;
    this.#known = new Map(this.#known.entries().filter(([file]) => files.has(file)));
    writeAtomically(this.#path, JSON.stringify(Object.fromEntries(this.#known)));
    this.#changed = false;
  }
}
