import type { Dialect } from '../../compile/markdown/dialect.ts';

export const starlight: Dialect = {
  tool: 'Starlight',
  signs: [],
};
