import type { Dialect } from '../../compile/markdown/dialect.ts';
import { mdx } from '../mdx/mdx.ts';

export const starlight: Dialect = {
  tool: 'Starlight',
  bases: [mdx],
  signs: [
    {
      mark: ']{',
      pattern: /(?<![\w:]):[a-z][\w-]{0,40}\[[^[\]\n]{0,200}\]\{/,
      name: () => 'A directive within a line (:name[text]{…})',
      remedy: 'It needs a plugin, which is not run. Write it as HTML or as a component’s tag.',
    },
  ],
};
