import type { Template as Part } from 'liquidjs';

export type { Part };

export interface Template {
  readonly file: string;
  readonly parts: Part[];
  /** The engine's extensions that it uses. */
  readonly needs: string[];
}

/** What one render needs from the site. */
export interface Host {
  /** Visible in every template, partials included. */
  globals: object;
  partial(name: string): Template | undefined;
  timeZone: string;
  locale: string;
  /** Milliseconds since 1970. */
  now: number;
}
