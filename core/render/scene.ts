import type { Lookup } from '../cascade/cascade.ts';
import type { Visit } from '../routes/route.ts';
import type { Reading } from '../site/reading.ts';

/** What one render is of, and where its data comes from. */
export interface Scene extends Visit {
  reading: Reading;
  design: Lookup;
}

/** The longest list that a template gets at once, so that no page reads the whole site. `paginator` reaches the rest. */
export const MAX_ITEMS = 1000;
