import type { Dialect } from '../../compile/markdown/dialect.ts';

export const mkdocs: Dialect = {
  tool: 'MkDocs',
  signs: [],
};
