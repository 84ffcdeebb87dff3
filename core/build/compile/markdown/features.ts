import { cjkFriendlyExtension } from 'micromark-extension-cjk-friendly';
import { gfmAutolinkLiteral, gfmAutolinkLiteralHtml } from 'micromark-extension-gfm-autolink-literal';
import { gfmFootnote, gfmFootnoteHtml } from 'micromark-extension-gfm-footnote';
import { gfmStrikethroughHtml } from 'micromark-extension-gfm-strikethrough';
import { gfmTable, gfmTableHtml } from 'micromark-extension-gfm-table';
import { gfmTaskListItem, gfmTaskListItemHtml } from 'micromark-extension-gfm-task-list-item';
import type { Extension, HtmlExtension } from 'micromark-util-types';
import type { CompileOptions } from '../../../foundation/release/compiled.ts';
import { hasCjk } from './cjk.ts';
import { cjkAutolinkSyntax } from './cjk-autolinks.ts';
import { containerHtml, containerSyntax } from './container-syntax.ts';
import { givenIdSyntax, MARKS_IN_ID } from './given-ids.ts';
import { DELIMITER_ROW, inlineGuard, mayHaveTooManyMarks, mayNestTooDeep, nestingGuard } from './guards.ts';
import { loosePathSyntax, MAY_HAVE_LOOSE_PATH } from './loose-paths.ts';
import { mathHtml, mathSyntax } from './math-syntax.ts';
import { strikethroughSyntax } from './strikethrough.ts';
import { hasBlockComponent, tagHtml, tagSyntax } from './tag-syntax.ts';
import { wikiHtml, wikiSyntax } from './wiki-syntax.ts';

export interface Feature {
  /** A cheap test. It must be true for every text that the feature could change. */
  mayApply(markdown: string, options?: CompileOptions): boolean;
  syntax: Extension;
  html?: HtmlExtension;
  /** The feature is turned off when raw HTML is turned off. */
  isHtml?: true;
}

const has = (pattern: RegExp) => (markdown: string) => pattern.test(markdown);
const hasWithCjk = (pattern: RegExp) => (markdown: string) => hasCjk(markdown) && pattern.test(markdown);

/** One kind of autolink. GFM's extension tries all three, and tries an email address at the start of every word. */
function autolinks(name: string, pattern: RegExp): Feature {
  const text = Object.entries(gfmAutolinkLiteral().text ?? {}).flatMap(([code, constructs]) => {
    const kept = [constructs ?? []].flat().filter((construct) => construct.name === name);
    return kept.length > 0 ? [[code, kept] as const] : [];
  });
  return { mayApply: has(pattern), syntax: { text: Object.fromEntries(text) }, html: gfmAutolinkLiteralHtml() };
}

export const TABLES: Feature = { mayApply: has(DELIMITER_ROW), syntax: gfmTable(), html: gfmTableHtml() };

/** Where two start at the same character, micromark tries the later one first. */
export const FEATURES: readonly Feature[] = [
  autolinks('wwwAutolink', /www\./i),
  autolinks('protocolAutolink', /https?:\/\//i),
  autolinks('emailAutolink', /[\w+.-]@[\w.-]*\.[a-z\d]/i),
  { mayApply: hasWithCjk(/www\.|https?:\/\//i), syntax: cjkAutolinkSyntax },
  { mayApply: hasWithCjk(/[*_]/), syntax: cjkFriendlyExtension() },
  { mayApply: has(MAY_HAVE_LOOSE_PATH), syntax: loosePathSyntax },
  { mayApply: has(MARKS_IN_ID), syntax: givenIdSyntax },
  { mayApply: has(/\[\^/), syntax: gfmFootnote(), html: gfmFootnoteHtml() },
  { mayApply: has(/~/), syntax: strikethroughSyntax, html: gfmStrikethroughHtml() },
  TABLES,
  { mayApply: has(/\[(?:[xX]|\s[\s>]*)\]/), syntax: gfmTaskListItem(), html: gfmTaskListItemHtml() },
  { mayApply: has(/::/), syntax: containerSyntax, html: containerHtml },
  { mayApply: has(/<\/?[A-Z]/), syntax: tagSyntax, html: tagHtml, isHtml: true },
  { mayApply: has(/\[\[/), syntax: wikiSyntax, html: wikiHtml },
  { mayApply: mayNestTooDeep, syntax: nestingGuard },
  { mayApply: mayHaveTooManyMarks, syntax: inlineGuard },
];

const NO_INDENTED_CODE: Feature = {
  mayApply: hasBlockComponent,
  syntax: { disable: { null: ['codeIndented'] } },
  isHtml: true,
};

export const MATH: Feature = { mayApply: has(/\$|\\[([]/), syntax: mathSyntax, html: mathHtml };

/** An extension slows the parser on every line or word, used or not, so a page gets only those it could use. */
export function featuresFor(markdown: string, hasMath: boolean): Feature[] {
  return [...FEATURES, NO_INDENTED_CODE, ...(hasMath ? [MATH] : [])].filter((feature) => feature.mayApply(markdown));
}
