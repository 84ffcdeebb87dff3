import type { Dialect } from '../../compile/markdown/dialect.ts';
import { abbreviations } from '../attributes/abbreviations.ts';
import { attributeLists } from '../attributes/attribute-lists.ts';
import { definitionLists } from '../attributes/definition-lists.ts';
import { withEmoji } from '../emoji/emoji.ts';
import { timeZoneOf } from '../liquid/filters.ts';
import { LiquidRun } from '../liquid/run.ts';
import { LIQUID_SIGNS } from '../liquid/signs.ts';
import { withCallouts } from './callouts.ts';
import { jekyllFlavour } from './flavour.ts';
import { withKramdown } from './kramdown.ts';
import { termsBetweenSpaces } from './terms.ts';

export const jekyll: Dialect = {
  tool: 'Jekyll',
  bases: [definitionLists, attributeLists({ colon: 'required' }), abbreviations],
  rereadFields: termsBetweenSpaces,
  rewrite(source, page) {
    const { fields, options } = page;
    const hasLiquid = (fields.render_with_liquid ?? options.site?.render_with_liquid) !== false;
    const plain =
      hasLiquid && /\{[{%]/.test(source.text)
        ? new LiquidRun((run) => jekyllFlavour(run, page), timeZoneOf(options), page.warn).rewrite(source)
        : source;
    return page.isHtml ? plain : withKramdown(plain, page);
  },
  transform(tokens, { options }) {
    if (options.site?.jemoji === true) withEmoji(tokens);
    return withCallouts(tokens);
  },
  signs: [
    ...LIQUID_SIGNS,
    { mark: '$$', pattern: /\$\$[^$]{0,500}\\[a-z]{2}/, name: () => 'A formula within HTML', isOnlyWhenOn: true },
    { mark: '{::', pattern: /\{::([a-z]+)\b/, name: ([, name]) => `Kramdown’s {::${name}}` },
    {
      mark: '{:',
      pattern: /\{: ?(?:\.[a-z][^{}\n]{0,200}|[a-z-]{1,40}=["“][^{}\n]{0,200}|toc ?)\}/i,
      name: () => 'A list of Kramdown’s attributes, such as {: .note},',
    },
    {
      mark: '{:',
      pattern: /\{:[\w-]{1,40}: [^{}\n]{1,200}\}/,
      name: () => 'A named list of attributes',
      isOnlyWhenOn: true,
    },
  ],
};
