import { END_OF_TIME } from '../../core/schedule/schedule.ts';
import type { Site } from '../../core/site/site.ts';
import type { Builder, Built } from '../builder.ts';

/** A build as the Worker's own code answers for it, in this process. Sources are empty, and searches find nothing. */
export function offlineSite({ release, renderer }: Built, { nodes }: Builder): Site {
  return {
    release,
    nodes,
    renderer,
    now: Date.now(),
    variable: () => undefined,
    resizesImages: false,
    search: async () => ({ hits: [], total: 0, current: true }),
    source: async () => ({ value: null, until: END_OF_TIME }),
  };
}
