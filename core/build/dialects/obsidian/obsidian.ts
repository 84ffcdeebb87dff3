import type { Dialect } from '../../compile/markdown/dialect.ts';
import { withBlockIds } from './block-ids.ts';
import { withCallouts } from './callouts.ts';
import { withoutComments } from './comments.ts';
import { withEmbedsLifted } from './embeds.ts';
import { fillHashtags, pairHighlights, sizeImages } from './inline.ts';
import { withInlineFootnotes } from './inline-footnotes.ts';
import { hashtags, highlights } from './inline-syntax.ts';
import { signs, warnOfPlugins } from './signs.ts';

export const obsidian: Dialect = {
  tool: 'Obsidian',
  rewrite: (source, page) => (page.isHtml ? source : withInlineFootnotes(withoutComments(source, page))),
  features: [highlights, hashtags],
  transform(tokens, page) {
    warnOfPlugins(tokens, page);
    pairHighlights(tokens);
    sizeImages(tokens);
    const blocks = withCallouts(withBlockIds(withEmbedsLifted(tokens)));
    fillHashtags(blocks);
    return blocks;
  },
  signs,
};
