import type { Dialect, DialectPage } from '../../compile/markdown/dialect.ts';
import type { SourceText } from '../../compile/markdown/source-text.ts';
import { abbreviations } from '../attributes/abbreviations.ts';
import { attributeLists } from '../attributes/attribute-lists.ts';
import { definitionLists } from '../attributes/definition-lists.ts';
import { translateBlocks } from './blocks.ts';
import { withCards } from './grids.ts';
import { INLINE_FEATURES } from './inline-syntax.ts';
import { macros } from './macros.ts';
import { withoutMaterial } from './material.ts';
import { META_LINES } from './meta-lines.ts';
import { pairMarks } from './pairs.ts';
import { withPluginIncludes } from './plugin-includes.ts';
import { SIGNS, SIGNS_WHEN_ON } from './signs.ts';
import { withSnippets } from './snippets.ts';

/** It is a base, so that its elements exist by the time that attribute lists look for them. */
const inline: Dialect = { tool: 'MkDocs', features: INLINE_FEATURES, transform: pairMarks, signs: SIGNS_WHEN_ON };

export const mkdocs: Dialect = {
  tool: 'MkDocs',
  bases: [macros, inline, definitionLists, attributeLists({ colon: 'optional' }), abbreviations],
  rewrite,
  transform: (tokens) => withCards(withoutMaterial(tokens)),
  signs: SIGNS,
};

function rewrite(source: SourceText, page: DialectPage): SourceText {
  if (page.isHtml) return source;
  const body = Object.keys(page.fields).length > 0 ? source : source.replace(new RegExp(META_LINES, 'gi'), () => '');
  return translateBlocks(withSnippets(withPluginIncludes(body, page), page), page);
}
