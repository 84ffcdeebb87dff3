import { Drop as Keyword, toValue } from 'liquidjs';
import { isSteps, type Steps } from './driver.ts';
import { Drop } from './drop.ts';

/**
 * Hides a drop from LiquidJS, which reads `next` on every value to see if it is a generator. On a page's drop, reading
 * `next` would load the next page and record it as read, each time a template mentions the page.
 */
class Box {
  readonly drop: Drop;

  constructor(drop: Drop) {
    this.drop = drop;
  }
}

/** For every value that is handed to LiquidJS. */
export function box(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Drop) return new Box(value);
  if (value instanceof Promise) return value.then(box);
  return isSteps(value) ? boxResult(value) : value;
}

function* boxResult(steps: Steps): Steps {
  return box(yield steps);
}

/** For every value that comes from LiquidJS. `nil` becomes null; `blank` and `empty` stay, to be compared with. */
export function unbox(value: unknown): unknown {
  if (value instanceof Box) return value.drop;
  return value instanceof Keyword && toValue(value) === null ? null : value;
}
