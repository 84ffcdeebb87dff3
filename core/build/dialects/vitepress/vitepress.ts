import type { Dialect } from '../../compile/markdown/dialect.ts';

export const vitepress: Dialect = {
  tool: 'VitePress',
  signs: [],
};
