import type { Dialect } from '../../compile/markdown/dialect.ts';

export const jekyll: Dialect = {
  tool: 'Jekyll',
  signs: [
    {
      mark: '{%',
      pattern: /(?<!\{)\{%-?\s*(?!end)([a-zA-Z][\w-]*)/,
      code: 'UNKNOWN_SHORTCODE',
      name: ([, name]) => `The shortcode {% ${name} %}`,
    },
  ],
};
