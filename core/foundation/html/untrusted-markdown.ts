import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import { lineEndingsHtml } from './line-endings.ts';

/** For text that may come from a source or a visitor: HTML in it stays text, and unsafe links are emptied. */
export function untrustedMarkdown(text: string): string {
  return micromark(text, { extensions: [gfm()], htmlExtensions: [gfmHtml(), lineEndingsHtml] });
}
