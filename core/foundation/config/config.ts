import type { z } from 'zod';
import type { Mount } from '../files/mounts.ts';
import type { configSchema } from './schema.ts';

type Parsed = z.output<typeof configSchema>;

/** edgefold.yaml with every default filled in. A release carries it, so the Worker needs no YAML and no schema. */
export interface Config extends Omit<Parsed, 'mounts'> {
  /** Relative to the site folder; the empty string is the site folder itself. */
  dirs: Required<Parsed['dirs']> & { mounts?: Mount[] };
}

export type Locales = Config['locales'];
export type Taxonomy = Config['taxonomies'][number];
export type SourceConfig = Config['sources'][string];

export const CONFIG_FILE = 'edgefold.yaml';
