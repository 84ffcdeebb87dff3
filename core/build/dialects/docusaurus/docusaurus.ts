import type { Dialect } from '../../compile/markdown/dialect.ts';

export const docusaurus: Dialect = {
  tool: 'Docusaurus',
  signs: [],
};
