import { Drop } from '../../foundation/liquid/runtime/drop.ts';
import type { ReleaseReader } from '../site/release-reader.ts';
import { type SearchPage, search, searchUrl } from './search.ts';

/** `search` in a template. Any page may read its `url`; only the search page has a query. */
export class SearchDrop extends Drop {
  readonly url: string | null;
  readonly #locale: string;
  readonly #reader: ReleaseReader;
  #page: Promise<SearchPage> | undefined;

  constructor(locale: string, reader: ReleaseReader) {
    super();
    this.url = searchUrl(locale, reader) ?? null;
    this.#locale = locale;
    this.#reader = reader;
  }

  override async liquidMethodMissing(key: string): Promise<unknown> {
    this.#page ??= search(this.#locale, this.#reader);
    const page = await this.#page;
    return Object.hasOwn(page, key) ? page[key as keyof SearchPage] : undefined;
  }
}
