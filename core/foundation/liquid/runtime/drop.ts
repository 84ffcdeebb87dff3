/**
 * Data that is worked out only when a template reads it. A template sees a subclass's getters and public fields, then
 * `liquidMethodMissing`, and never its methods or `#private` members. Any of these may give a promise.
 *
 * A drop is written out as its `toString()`, and equals only itself.
 */
export class Drop {
  /** The value of a key that has no getter or field, or whose getter gave `undefined`. */
  liquidMethodMissing(_key: string): unknown {
    return undefined;
  }

  /** The list or mapping that this stands for in `for`, list filters, `contains`, `empty`, `size`, `first` and `last`. */
  liquidValue(): unknown {
    return undefined;
  }

  /** What the `json` filter writes. It may hold further drops and promises. */
  toJSON(): unknown {
    return this.liquidValue() ?? {};
  }
}
