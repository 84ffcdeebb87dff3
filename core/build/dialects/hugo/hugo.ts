import type { Dialect } from '../../compile/markdown/dialect.ts';
import { attributeLists } from '../attributes/attribute-lists.ts';
import { definitionLists } from '../attributes/definition-lists.ts';
import { withEmoji } from '../emoji/emoji.ts';
import { withPlainMath } from './escaped-math.ts';
import { fillMarks } from './fill-marks.ts';
import { isUnrendered } from './keys.ts';
import { bareLines, MARK_START } from './marks.ts';
import { withMarks } from './with-marks.ts';

export const hugo: Dialect = {
  tool: 'Hugo',
  bases: [attributeLists({ colon: 'absent' }), definitionLists],
  hides: isUnrendered,
  rewrite(source, page) {
    const marked = withMarks(source, page);
    return page.options.math && !page.isHtml ? withPlainMath(marked) : marked;
  },
  features: [bareLines],
  transform(tokens, page) {
    const filled = fillMarks(tokens, page);
    return page.options.site?.enableEmoji === true ? withEmoji(filled) : filled;
  },
  htmlMark: MARK_START,
  signs: [
    {
      mark: '{{',
      pattern: /\{\{([<%])\s*([a-zA-Z][\w-]*)/,
      code: 'UNKNOWN_SHORTCODE',
      name: ([, mark, name]) => `The shortcode {{${mark} ${name} ${mark === '<' ? '>' : '%'}}}`,
      remedy: 'Check that its quotes are closed, and that it ends with >}} or %}}.',
    },
    { mark: '/*', pattern: /\{\{[<%]\/\*/, name: () => 'An escaped shortcode, {{</* … */>}},' },
  ],
};
