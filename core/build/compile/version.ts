/** Raise this whenever the output of `compile` changes: it keys the compile cache. */
export const COMPILER_VERSION = 5;
