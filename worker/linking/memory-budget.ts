import type { Entry } from '../../core/build/link/entry.ts';
import { bodiesOf } from '../../core/foundation/collections/markup.ts';
import { overCapacity } from '../../core/foundation/formats/capacity.ts';

// Weights are in characters. On its way into a release a file is held as bytes, text, rows and shards, and so is the
// version that it replaces. `bench/memory.ts` measures saves just under both limits.
const MAX_FILE_WEIGHT = 5_000_000;
const MAX_TOTAL_WEIGHT = 20_000_000;
/** A link, an image, an insert or a heading is several objects, whatever its length. */
const OBJECT_WEIGHT = 100;

/** Counts what one relink holds until it has made its release. */
export class MemoryBudget {
  #spent = 0;

  /** Throws if the entry, which was read from `size` bytes, does not fit. It then counts for nothing. */
  spend(entry: Entry, size: number): void {
    const weight = weightOf(entry, size);
    if (weight > MAX_FILE_WEIGHT)
      throw overCapacity(`With what it compiles to, this file takes over ${MAX_FILE_WEIGHT} characters`);
    if (this.#spent + weight > MAX_TOTAL_WEIGHT)
      throw overCapacity(`This file and the others that are compiled with it take over ${MAX_TOTAL_WEIGHT} characters`);
    this.#spent += weight;
  }
}

function weightOf({ page, data, design }: Entry, size: number): number {
  // Media is stored as it came, and never compiled.
  if (!page) return data === undefined && !design ? 0 : size + JSON.stringify(data ?? design).length;
  let weight = size + JSON.stringify([page.fields, page.lines]).length;
  for (const { parts, headings } of bodiesOf(page)) {
    weight += headings.length * OBJECT_WEIGHT;
    for (const part of parts)
      weight += typeof part === 'string' ? part.length : OBJECT_WEIGHT + JSON.stringify(part).length;
  }
  return weight;
}
