import type { Sign } from '../../compile/markdown/dialect.ts';

/** With a dialect on, what cannot be run has a warning of its own, and any Liquid that shows is meant to. */
export const LIQUID_SIGNS: Sign[] = [
  {
    mark: '{%',
    pattern: /(?<!\{)\{%-?\s*(?!end)([a-zA-Z][\w-]*)/,
    code: 'UNKNOWN_SHORTCODE',
    name: ([, name]) => `The shortcode {% ${name} %}`,
    isOnlyWhenOff: true,
  },
  {
    mark: '{{',
    pattern: /\{\{-?\s*(?:(?:site|page|include)\.\w|[^{}|]{1,200}\|\s*(?:relative_|absolute_)?url\b)/,
    name: () => 'A Liquid value, such as {{ site.baseurl }},',
    isOnlyWhenOff: true,
  },
];
