import type { Dialect } from '../../compile/markdown/dialect.ts';
import { mdx } from '../mdx/mdx.ts';

export const starlight: Dialect = {
  tool: 'Starlight',
  bases: [mdx],
  signs: [],
};
