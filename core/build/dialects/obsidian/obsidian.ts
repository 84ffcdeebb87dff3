import type { Dialect } from '../../compile/markdown/dialect.ts';

export const obsidian: Dialect = {
  tool: 'Obsidian',
  signs: [],
};
