import type { Budget } from './budget.ts';
import { Drop } from './drop.ts';

/** Work in LiquidJS's style: it yields a value, a promise or other steps, and is resumed with the result. */
export type Steps<Result = unknown> = Generator<unknown, Result, unknown>;

export function isSteps(value: unknown): value is Steps {
  // `instanceof` would not do, since one of LiquidJS's builds imitates generators. Drops are ruled out first, because a
  // drop's `next` is a getter that loads a page.
  return (
    typeof value === 'object' &&
    value !== null &&
    !(value instanceof Drop) &&
    typeof (value as Partial<Steps>).next === 'function'
  );
}

/** Applies `next` at once, or when `value` settles if it is a promise. */
export function after(value: unknown, next: (value: unknown) => unknown): unknown {
  return value instanceof Promise ? value.then(next) : next(value);
}

/**
 * Runs `steps` to the end, and awaits only real promises. An error propagates straight to the caller. It is not thrown
 * back into the generators, since LiquidJS would wrap it and no template can catch it.
 */
export async function drive(steps: Steps, budget: Budget): Promise<void> {
  const waiting: Steps[] = [];
  let current: Steps | undefined = steps;
  let value: unknown;
  while (current) {
    budget.spend(1);
    const state: IteratorResult<unknown> = current.next(value);
    value = state.value;
    if (isSteps(value)) {
      if (!state.done) waiting.push(current);
      current = value;
      value = undefined;
      continue;
    }
    if (value instanceof Promise) value = await value;
    if (state.done) current = waiting.pop();
  }
}
