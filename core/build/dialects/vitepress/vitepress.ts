import type { Dialect } from '../../compile/markdown/dialect.ts';
import { attributeLists } from '../attributes/attribute-lists.ts';
import { withEmoji } from '../emoji/emoji.ts';
import { withCodeFiles } from './code-files.ts';
import { withContainers } from './containers.ts';
import { withUsualDelimiters } from './delimiters.ts';
import { withIncludedFiles } from './included-files.ts';
import { vouchForLiteralText, withoutVue } from './vue.ts';

export const vitepress: Dialect = {
  tool: 'VitePress',
  bases: [attributeLists({ colon: 'absent' })],
  options: { markComments: true },
  rewrite(source, page) {
    if (page.isHtml) return source;
    const whole = withUsualDelimiters(withIncludedFiles(source, page), page);
    return withContainers(withCodeFiles(withoutVue(whole, page), page), page.options.html !== false);
  },
  transform: (tokens) => vouchForLiteralText(withEmoji(tokens)),
  signs: [
    {
      mark: '{#',
      pattern: /\{#[\w-]+\}/,
      isOnlyWhenOn: true,
      name: () => 'An id, {#…},',
      remedy: 'End the heading with {#id}, with no other signs around it.',
    },
    {
      mark: '---cut',
      pattern: /^\s*\/\/ ---cut/m,
      inCodeBlocks: true,
      isOnlyWhenOn: true,
      name: () => 'Twoslash’s ---cut--- comment',
      remedy: 'Remove it, and the lines that it hid.',
    },
    { mark: '<<<', pattern: /^<<< +[@.]/m, name: () => 'An imported code snippet (<<<)' },
    {
      mark: '[!code ',
      pattern: /\[!code [\w+-]/,
      inCodeBlocks: true,
      isOnlyWhenOff: true,
      name: () => 'A [!code] comment',
    },
    {
      mark: '{{',
      pattern: /\{\{\s*[$a-zA-Z_][^{}\n]{0,200}\}\}/,
      isOnlyWhenOn: true,
      name: () => 'A Vue expression, {{ … }},',
      remedy: 'Vue is not run. Write the value itself, or move the part into a component.',
    },
  ],
};
