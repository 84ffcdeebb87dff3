import type { Dialect } from '../../compile/markdown/dialect.ts';
import { withEmoji } from '../emoji/emoji.ts';
import { mdx } from '../mdx/mdx.ts';

export const docusaurus: Dialect = {
  tool: 'Docusaurus',
  bases: [mdx],
  options: { markComments: true },
  transform: withEmoji,
  signs: [],
};
