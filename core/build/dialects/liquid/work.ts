import { Drop } from 'liquidjs';

const MAX_STEPS = 500_000;
const MAX_WRITTEN = 4_000_000;
const MAX_WEIGHT = 4_000_000;
const WEIGHT_A_STEP = 128;
const WEIGHT_A_VALUE = 8;

/** The work that a page's Liquid may still do. Steps stand in for time, so that every machine gives the same page. */
export class Work {
  #steps = 0;
  #written = 0;
  readonly #weights = new WeakMap<object, number>();

  get isUsedUp(): boolean {
    return this.#steps > MAX_STEPS || this.#written > MAX_WRITTEN;
  }

  spend(steps: number): void {
    this.#steps += steps;
    if (this.isUsedUp) throw new Error('The page’s Liquid does too much work');
  }

  /** Spends the steps for reading a value, with all that is in it. */
  handle<Value>(value: Value, times = 1): Value {
    const weight = this.#weightOf(value);
    this.spend(weight > MAX_WEIGHT ? Infinity : (weight * times) / WEIGHT_A_STEP);
    return value;
  }

  write(text: string): string {
    this.#written += text.length;
    this.spend(0);
    return text;
  }

  #weightOf(value: unknown): number {
    if (typeof value === 'string') return WEIGHT_A_VALUE + value.length;
    if (typeof value !== 'object' || value === null || value instanceof Drop) return WEIGHT_A_VALUE;
    const weight =
      this.#weights.get(value) ??
      Object.values(value).reduce<number>((sum, each) => sum + this.#weightOf(each), WEIGHT_A_VALUE);
    this.#weights.set(value, weight);
    return weight;
  }
}
