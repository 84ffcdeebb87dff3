import type { Dialect } from '../../compile/markdown/dialect.ts';

export const eleventy: Dialect = {
  tool: 'Eleventy',
  signs: [],
};
