import type { z } from 'zod';
import type { configSchema } from '../../../core/foundation/config/schema.ts';
import type { Json } from '../../../core/foundation/json/json.ts';
import type { OldSite } from './old-site.ts';

/** edgefold.yaml as it is written. Keys that are undefined or empty are left out. */
export type NewConfig = Omit<z.input<typeof configSchema>, 'site'> & { site?: Record<string, Json | undefined> };

/** An address that the old site answered. Paths are not percent-encoded, and lack the base path. */
export interface OldUrl {
  path: string;
  /** The source file of the page that was there, relative to the site folder. */
  file?: string;
  /** For anything else, such as a feed, a list or a redirect: where it should lead if nothing answers at `path`. */
  to?: string;
}

export interface Migration {
  config: NewConfig;
  /** It has every page that the old tool published. A page that no item names is kept out of the new site. */
  oldUrls: OldUrl[];
}

/** Reads one tool's config as data. What it cannot carry over, it tells `site.note`. */
export type ToolReader = (site: OldSite) => Migration;
