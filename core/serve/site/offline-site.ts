import { END_OF_TIME } from '../../foundation/schedule/schedule.ts';
import type { Site } from './site.ts';

/** A `Site` for rendering outside a visitor's request. Sources are empty, and searches find nothing. */
export function offlineSite(parts: Pick<Site, 'release' | 'nodes' | 'renderer' | 'now'>): Site {
  return {
    ...parts,
    variable: () => undefined,
    resizesImages: false,
    search: async () => ({ hits: [], total: 0, current: true }),
    source: async () => ({ value: null, until: END_OF_TIME }),
  };
}
