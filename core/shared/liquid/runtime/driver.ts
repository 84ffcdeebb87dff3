import type { Budget } from './budget.ts';
import { Drop } from './drop.ts';

/** Work in LiquidJS's style: it yields a value, a promise or other steps, and is resumed with the result. */
export type Steps<Result = unknown> = Generator<unknown, Result, unknown>;

export function isSteps(value: unknown): value is Steps {
  // Not `instanceof`: one of LiquidJS's builds imitates generators. And a drop's `next` is a getter that loads a page.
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
 * Runs `steps` to the end, and waits only for real promises. No template can catch an error, so one is not thrown back
 * into the generators, where LiquidJS would wrap it: it leaves here as it came.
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
