import type { Dialect } from '../../compile/markdown/dialect.ts';

export const mdbook: Dialect = {
  tool: 'mdBook',
  signs: [],
};
