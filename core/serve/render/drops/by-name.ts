import { Drop } from '../../../foundation/liquid/runtime/drop.ts';

/** A map whose values are found when a template names them, and only once. */
export class ByName<Value> extends Drop {
  readonly #find: (name: string) => Value;
  readonly #found = new Map<string, Value>();

  constructor(find: (name: string) => Value) {
    super();
    this.#find = find;
  }

  override liquidMethodMissing(name: string): Value {
    if (!this.#found.has(name)) this.#found.set(name, this.#find(name));
    return this.#found.get(name) as Value;
  }
}
