import { Drop } from '../../shared/liquid/runtime/drop.ts';
import type { Reading } from '../site/release-reader.ts';
import { type SearchPage, search, searchUrl } from './search.ts';

/** `search` in a template. Any page may read its `url`; only the search page has a query. */
export class SearchDrop extends Drop {
  readonly url: string | null;
  readonly #locale: string;
  readonly #reading: Reading;
  #page: Promise<SearchPage> | undefined;

  constructor(locale: string, reading: Reading) {
    super();
    this.url = searchUrl(locale, reading) ?? null;
    this.#locale = locale;
    this.#reading = reading;
  }

  override async liquidMethodMissing(key: string): Promise<unknown> {
    this.#page ??= search(this.#locale, this.#reading);
    const page = await this.#page;
    return Object.hasOwn(page, key) ? page[key as keyof SearchPage] : undefined;
  }
}
