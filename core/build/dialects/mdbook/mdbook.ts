import type { Dialect } from '../../compile/markdown/dialect.ts';
import { definitionLists } from '../attributes/definition-lists.ts';
import { withAdmonishBlocks } from './admonish.ts';
import { readHeadingAttributes, styleClasses } from './attributes.ts';
import { dropHiddenLines } from './hidden-lines.ts';
import { withIncludes } from './includes.ts';
import { withFormulasUnescaped } from './mathjax.ts';

export const mdbook: Dialect = {
  tool: 'mdBook',
  bases: [definitionLists],
  rewrite(source, page) {
    if (page.isHtml) return source;
    const whole = withAdmonishBlocks(withIncludes(source, page));
    return page.options.math ? withFormulasUnescaped(whole) : whole;
  },
  transform(tokens, page) {
    dropHiddenLines(tokens, page);
    readHeadingAttributes(tokens, page);
    styleClasses(tokens);
    return tokens;
  },
  signs: [
    {
      mark: '{{',
      pattern: /(?<!\\)\{\{ ?#(include|rustdoc_include|playground|playpen|title) [^{}\n]+\}\}/,
      name: ([, name]) => `{{#${name}}}`,
      inCodeBlocks: true,
      isOnlyWhenOff: true,
    },
    {
      mark: '{{',
      pattern: /\{\{ ?(?:#(?!include|rustdoc_include|play|title)\w+ ?|[a-z][\w.-]*(?: [^{}\n]{0,200})?)\}\}/i,
      name: () => 'A placeholder in double braces',
      isOnlyWhenOn: true,
      code: 'PLUGIN_NOT_RUN',
      remedy: 'If a preprocessor filled it in, write out what that gave.',
    },
  ],
};
