import type { Json } from '../../../foundation/json/json.ts';
import { Drop } from '../../../foundation/liquid/runtime/drop.ts';
import type { ReleaseReader } from '../../site/release-reader.ts';
import { MAX_ITEMS } from '../../site/render-scope.ts';

/** `data`, or a folder within `_data`. A template reads only the files that it names. */
export class DataDrop extends Drop {
  readonly #prefix: string;
  readonly #reader: ReleaseReader;

  constructor(reader: ReleaseReader, prefix = '') {
    super();
    this.#prefix = prefix;
    this.#reader = reader;
  }

  override async liquidMethodMissing(key: string): Promise<Json | DataDrop | undefined> {
    const name = this.#prefix + key;
    const value = await this.#reader.data(name);
    if (value !== undefined) return value;
    const isFolder = (await this.#reader.dataWithin(`${name}/`, 1)).length > 0;
    return isFolder ? new DataDrop(this.#reader, `${name}/`) : undefined;
  }

  /** The files of a folder by name, for a loop. */
  override async liquidValue(): Promise<Record<string, unknown> | undefined> {
    if (this.#prefix === '') return undefined;
    const names = (await this.#reader.dataWithin(this.#prefix, MAX_ITEMS)).map(
      (name) => name.slice(this.#prefix.length).split('/', 1)[0] ?? '',
    );
    return Object.fromEntries(
      await Promise.all([...new Set(names)].map(async (name) => [name, await this.liquidMethodMissing(name)])),
    );
  }
}
