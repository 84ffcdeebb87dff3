import type { Dialect } from '../../compile/markdown/dialect.ts';
import { mdx } from '../mdx/mdx.ts';
import { withEmoji } from './emoji.ts';

export const docusaurus: Dialect = {
  tool: 'Docusaurus',
  bases: [mdx],
  options: { markComments: true },
  transform: withEmoji,
  signs: [],
};
