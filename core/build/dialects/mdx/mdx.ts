import type { Dialect } from '../../compile/markdown/dialect.ts';

export const mdx: Dialect = {
  tool: 'MDX',
  signs: [],
};
