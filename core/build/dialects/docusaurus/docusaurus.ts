import type { Dialect } from '../../compile/markdown/dialect.ts';
import { mdx } from '../mdx/mdx.ts';

export const docusaurus: Dialect = {
  tool: 'Docusaurus',
  bases: [mdx],
  options: { markComments: true },
  signs: [],
};
