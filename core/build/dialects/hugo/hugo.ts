import type { Dialect } from '../../compile/markdown/dialect.ts';

export const hugo: Dialect = {
  tool: 'Hugo',
  signs: [
    {
      mark: '{{',
      pattern: /\{\{([<%])\s*([a-zA-Z][\w-]*)/,
      code: 'UNKNOWN_SHORTCODE',
      name: ([, mark, name]) => `The shortcode {{${mark} ${name} ${mark === '<' ? '>' : '%'}}}`,
    },
  ],
};
