import type { CompileContext, HtmlExtension } from 'micromark-util-types';

function keepLineEndings(this: CompileContext): undefined {
  this.setData('slurpAllLineEndings');
}

/**
 * micromark's compiler drops line endings after a link definition or a tight list item's text until the next
 * paragraph, which would run the lines of a code or HTML block in between together.
 */
export const lineEndingsHtml: HtmlExtension = {
  enter: {
    codeFencedFence: keepLineEndings,
    codeFlowValue: keepLineEndings,
    htmlFlowData: keepLineEndings,
    content() {
      this.setData('slurpAllLineEndings', true);
      // If this flag were left set by a footnote's definition, it would join two words of this paragraph.
      this.setData('slurpOneLineEnding');
    },
  },
};
